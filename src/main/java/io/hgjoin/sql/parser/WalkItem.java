package io.hgjoin.sql.parser;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/** A WITH item that has a SEARCH or a CYCLE clause. */
public final class WalkItem extends SqlWithItem {
  /** {@code SEARCH DEPTH FIRST BY keys SET order}, or BREADTH. */
  public record Search(boolean depthFirst, List<SqlNode> keys, SqlIdentifier order) {}

  /** {@code CYCLE keys SET mark TO closed DEFAULT open USING path}. */
  public record Cycle(
      List<SqlNode> keys, SqlIdentifier mark, SqlNode closed, SqlNode open, SqlIdentifier path) {}

  private final @Nullable Search search;
  private final @Nullable Cycle cycle;

  WalkItem(SqlWithItem item, @Nullable Search search, @Nullable Cycle cycle) {
    super(item.getParserPosition(), item.name, item.columnList, item.query, item.recursive);
    this.search = search;
    this.cycle = cycle;
  }

  public @Nullable Search search() {
    return search;
  }

  public @Nullable Cycle cycle() {
    return cycle;
  }

  /** The item's columns that the clauses name. */
  public List<SqlIdentifier> keys() {
    return Stream.concat(
            search == null ? Stream.empty() : search.keys().stream(),
            cycle == null ? Stream.empty() : cycle.keys().stream())
        .map(SqlIdentifier.class::cast)
        .toList();
  }

  /** The columns that the clauses add. */
  public List<SqlIdentifier> added() {
    return Stream.concat(
            search == null ? Stream.empty() : Stream.of(search.order()),
            cycle == null ? Stream.empty() : Stream.of(cycle.mark(), cycle.path()))
        .toList();
  }
}
