package io.hgjoin.load.definition;

import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.NodeLabels;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Layout;
import io.hgjoin.load.table.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A database's rows, whose foreign keys are spelled as the nodes that the database joins them with.
 * {@link #get} still gives the row's own value.
 *
 * <p>One value may match several keys, as {@code a} matches {@code a} and {@code A} where case is
 * ignored. A row of edges then comes once for each pair of ends, as it does in the join, and a row
 * of nodes has one reference for each match.
 */
final class JoinedRows implements Rows, NodeLabels.Unsplit {
  /** A key or a foreign key, with what it matches in the current row. */
  private static final class End {
    final Layout.Key key;
    final KeyJoins.@Nullable Lookup lookup;
    List<List<String>> found = List.of();
    int chosen;

    /** A node's own key has no lookup. */
    End(Layout.Key key, KeyJoins.@Nullable Lookup lookup) {
      this.key = key;
      this.lookup = lookup;
    }
  }

  /** A column that gives one part of an end's match; {@code skip} counts the matches before it. */
  private record Slot(End end, int part, int skip) {
    int column() {
      return end.key.columns()[part];
    }
  }

  private final DatabaseRows rows;
  private final Loading loading;
  private final Predicate<String> isId;
  private final List<@Nullable Property> columns = new ArrayList<>();
  private final List<@Nullable Slot> slots = new ArrayList<>();
  private final List<End> endpoints = new ArrayList<>();
  private final List<End> references = new ArrayList<>();
  private boolean isDangling;

  /** {@code isId} tells whether any node read so far has an id. */
  JoinedRows(DatabaseRows rows, Loading loading, Predicate<String> isId) {
    this.isId = isId;
    this.rows = rows;
    this.loading = loading;
    for (DatabaseColumn column : rows.columns()) {
      columns.add(column.property());
      slots.add(null);
    }
  }

  /** The table's columns, and then a null for each that was added to hold a key. */
  List<@Nullable Property> columns() {
    return columns;
  }

  /** Declares the nodes' own key, before any reference. */
  Layout.Key ownKey(Layout.Key key) {
    return place(new End(key, null), 0);
  }

  /** Declares an end of the edges, and returns where its match is to be read. */
  Layout.Key endpoint(Layout.Key key, KeyJoins.Lookup lookup) {
    End end = new End(key, lookup);
    endpoints.add(end);
    return place(end, 0);
  }

  /** Declares a foreign key of the nodes, and returns where each of its matches is to be read. */
  List<Layout.Key> reference(Layout.Key key, KeyJoins.Lookup lookup) {
    End end = new End(key, lookup);
    references.add(end);
    List<Layout.Key> matches = new ArrayList<>();
    for (int skip = 0; skip < lookup.most(); skip++) {
      matches.add(place(end, skip));
    }
    return matches;
  }

  @Override
  public String name() {
    return rows.name();
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public boolean next() {
    if (nextPairOfEnds()) {
      return true;
    }
    if (!rows.next()) {
      return false;
    }
    isDangling = false;
    for (End end : endpoints) {
      isDangling |= !match(end);
    }
    for (End end : references) {
      if (!match(end)) {
        loading.reportReferences(name() + ": " + end.key.name(), DefinedGraph.ORIGIN, 1, 0);
      }
    }
    return true;
  }

  @Override
  public @Nullable CharSequence get(int column) {
    Slot slot = slots.get(column);
    return rows.get(slot == null ? column : slot.column());
  }

  @Override
  public @Nullable CharSequence key(int column) {
    Slot slot = slots.get(column);
    if (slot == null) {
      return rows.key(column);
    }
    End end = slot.end;
    if (end.lookup == null) {
      return rows.exactKey(slot.column());
    }
    if (end.lookup.joins().isEmpty()) {
      return rows.key(slot.column());
    }
    int match = end.chosen + slot.skip;
    return match < end.found.size() ? end.found.get(match).get(slot.part) : null;
  }

  /** An end that matches nothing has been reported, and is not to be taken for a NULL. */
  @Override
  public boolean isShort() {
    return isDangling;
  }

  @Override
  public void close() {
    rows.close();
  }

  /** A column can give only one key, so one that is in use already gets a twin at the end. */
  private Layout.Key place(End end, int skip) {
    int[] places = end.key.columns().clone();
    for (int part = 0; part < places.length; part++) {
      if (slots.get(places[part]) != null) {
        places[part] = slots.size();
        slots.add(null);
        columns.add(null);
      }
      slots.set(places[part], new Slot(end, part, skip));
    }
    return new Layout.Key(end.key.name(), places, end.key.space());
  }

  private boolean nextPairOfEnds() {
    for (End end : endpoints) {
      if (!isDangling && ++end.chosen < end.found.size()) {
        return true;
      }
      end.chosen = 0;
    }
    return false;
  }

  /** Finds the end's matches. Returns false after reporting that it names no node. */
  private boolean match(End end) {
    end.found = List.of();
    KeyJoins.Lookup lookup = end.lookup;
    String value =
        lookup == null || lookup.joins().isEmpty() ? null : rows.identity(end.key.columns());
    if (lookup == null || value == null) {
      return true;
    }
    List<String> spelling = rows.exactKeys(end.key.columns());
    for (KeyMatches join : lookup.joins()) {
      List<List<String>> keys = join.of(value, spelling);
      if (end.found.isEmpty()) {
        end.found = keys;
      } else if (!keys.isEmpty() && end.key.space() == null) {
        throw ProblemLog.failure(
            name(),
            line(),
            describe(end, spelling)
                + " names nodes of several tables. Say which with \"sourceTable\" and"
                + " \"targetTable\".");
      }
    }
    // A blank that names no node stands for NULL.
    if (!end.found.isEmpty() || spelling.stream().anyMatch(String::isBlank)) {
      return true;
    }
    // Whoever reads the rows reports a value that is no id, and keeps it in the edge table.
    if (lookup.isOpen() || (endpoints.contains(end) && !mayPassForId(spelling))) {
      end.found = List.of(spelling);
      return true;
    }
    loading
        .problems()
        .add(
            ProblemLog.Kind.DANGLING_EDGE,
            name(),
            line(),
            () -> describe(end, spelling) + " names no node.");
    return false;
  }

  /** Whether a match by spelling, which takes 7 for 7.0, might find a node. */
  private boolean mayPassForId(List<String> spelling) {
    if (spelling.size() > 1
        && spelling.stream().anyMatch(p -> p.contains(",") || p.contains("\\"))) {
      // A composite id escapes these.
      return true;
    }
    String key = String.join(",", spelling);
    return isId.test(key)
        || isId.test(key.endsWith(".0") ? key.substring(0, key.length() - 2) : key + ".0");
  }

  private static String describe(End end, List<String> spelling) {
    return end.key.name() + "=" + ProblemLog.quote(String.join(",", spelling));
  }
}
