package io.hgjoin.builder;

import io.hgjoin.resource.SourceLimit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The columns of one tag, or of the edges, while a graph is built. Not thread-safe. */
public final class TableBuilder {
  private final GraphBuilder graph;
  private final String name;
  private final int index;
  private final Set<String> reserved;
  private final Map<String, ColumnBuilder> columns = new LinkedHashMap<>();
  private int rowCount;

  TableBuilder(GraphBuilder graph, String name, int index, Set<String> reserved) {
    this.graph = graph;
    this.name = name;
    this.index = index;
    this.reserved = reserved;
  }

  public String name() {
    return name;
  }

  public int index() {
    return index;
  }

  public int rowCount() {
    return rowCount;
  }

  /** Whether a column, built in or added, has this name. */
  public boolean isTaken(String column) {
    return reserved.contains(column) || columns.containsKey(column);
  }

  /** The column of this name, added last if it is new; a built-in's name gets an {@code @}. */
  public ColumnBuilder column(String column) {
    String free = reserved.contains(column) ? "@" + column : column;
    ColumnBuilder known = columns.get(free);
    if (known == null) {
      known = new ColumnBuilder();
      add(free, known);
    }
    return known;
  }

  /** Adds a column last, under a name that is not taken. */
  public void add(String column, ColumnBuilder values) {
    if (isTaken(column)) {
      throw new IllegalArgumentException(name + " already has a column " + column);
    }
    SourceLimit.COLUMNS.check(columns.size() + 1L);
    graph.countColumn();
    columns.put(column, values);
  }

  int addRow() {
    return rowCount++;
  }

  Map<String, ColumnBuilder> columns() {
    return columns;
  }
}
