package io.hgjoin.load.definition;

import io.hgjoin.load.sink.Loading;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Asks the database which keys a foreign key is equal to.
 *
 * <p>Only the database knows its collations, its rules for trailing blanks and how it compares
 * values of two types. So unless both sides are integers, decimals or UUIDs, it runs {@code SELECT
 * r.fk, n.key FROM nodes n JOIN rows r ON n.key = r.fk}, and each row's foreign key is then looked
 * up in that result. The key stands on the left, so that in SQLite its collation decides, as it
 * does for a declared foreign key.
 */
final class KeyJoins {
  /** PostgreSQL's state for two types that it has no {@code =} for, such as integer and text. */
  private static final String NO_SUCH_OPERATOR = "42883";

  /**
   * How one foreign key finds its nodes.
   *
   * @param joins one for each node table that the database was asked about
   * @param isOpen whether a value that no join matches may still name a node by its spelling
   */
  record Lookup(List<KeyMatches> joins, boolean isOpen) {
    static final Lookup BY_SPELLING = new Lookup(List.of(), true);

    int most() {
      return joins.stream().mapToInt(KeyMatches::most).max().orElse(1);
    }
  }

  /** Some columns of an entry. */
  private record Side(Definition.From from, List<DatabaseColumn> columns) {
    boolean comparesPlainlyWith(Side other) {
      return IntStream.range(0, columns.size())
          .allMatch(i -> columns.get(i).comparesPlainlyWith(other.columns.get(i)));
    }

    List<Boolean> texts() {
      return columns.stream().map(DatabaseColumn::isText).toList();
    }
  }

  private final Database database;
  private final Definition definition;
  private final Loading loading;

  /** In an edge list, how keys of each number of columns find their vertex. */
  private final Map<Integer, Lookup> vertices = new HashMap<>();

  KeyJoins(Database database, Definition definition, Loading loading) {
    this.database = database;
    this.definition = definition;
    this.loading = loading;
  }

  /** Runs the joins that a link from a table or a query needs. */
  Lookup of(Definition.From from, Definition.Link link) {
    int width = link.columns().size();
    if (definition.nodes().isEmpty()) {
      return vertices.computeIfAbsent(width, this::ofEdgeList);
    }
    Side foreign = side(from, link.columns());
    List<Definition.Nodes> candidates =
        definition.nodes().stream()
            .filter(nodes -> link.table() == null || link.table().equals(nodes.from().name()))
            .toList();
    List<KeyMatches> joins = new ArrayList<>();
    int answered = 0;
    for (Definition.Nodes nodes : candidates) {
      Side key = nodes.key().size() == width ? side(nodes.from(), nodes.key()) : null;
      // Nobody said that this is the table meant, and MySQL finds any word equal to 0.
      if (foreign != null
          && key != null
          && !foreign.comparesPlainlyWith(key)
          && (candidates.size() == 1 || foreign.texts().equals(key.texts()))) {
        KeyMatches matches = new KeyMatches();
        answered += join(from, select(foreign), select(key), width, matches) ? 1 : 0;
        joins.add(matches);
      }
    }
    return new Lookup(joins, answered < candidates.size());
  }

  /** With no node table, the vertices are the ends that the database finds distinct. */
  private Lookup ofEdgeList(int width) {
    List<Side> ends = new ArrayList<>();
    for (Definition.Edges edges : definition.edges()) {
      for (Definition.Link link : List.of(edges.source(), edges.target())) {
        Side end = link.columns().size() == width ? side(edges.from(), link.columns()) : null;
        if (end != null) {
          ends.add(end);
        }
      }
    }
    if (ends.size() < 2 || ends.stream().allMatch(ends.get(0)::comparesPlainlyWith)) {
      return Lookup.BY_SPELLING;
    }
    List<String> selects = ends.stream().map(this::select).toList();
    KeyMatches matches = new KeyMatches();
    String all = String.join(" UNION ALL ", selects);
    join(ends.get(0).from, all, String.join(" UNION ", selects), width, matches);
    return new Lookup(List.of(matches), true);
  }

  /** Reads the join of two {@link #select}s, and returns whether the database would run it. */
  private boolean join(
      Definition.From from, String foreign, String keys, int width, KeyMatches matches) {
    String sql =
        "SELECT %s, %s FROM (%s) n JOIN (%s) r ON %s"
            .formatted(
                each(width, "r.k#", ", "),
                each(width, "n.k#", ", "),
                database.indexed(keys),
                foreign,
                each(width, "n.k# = r.k#", " AND "));
    SQLException refusal = database.attempt(from, sql, matches::read);
    if (refusal != null && !NO_SUCH_OPERATOR.equals(refusal.getSQLState())) {
      loading.warn(
          from.name()
              + ": keys were matched by their spelling, since the database would not join them: "
              + database.describe(refusal));
    }
    return refusal == null;
  }

  /** A query of the side's columns, named k0, k1 and so on. */
  private String select(Side side) {
    return IntStream.range(0, side.columns.size())
        .mapToObj(i -> "t." + database.quoted(side.columns.get(i).property().name()) + " AS k" + i)
        .collect(Collectors.joining(", ", "SELECT ", " FROM " + database.source(side.from) + " t"));
  }

  private static String each(int width, String template, String separator) {
    return IntStream.range(0, width)
        .mapToObj(i -> template.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(separator));
  }

  /** Null for a file, or if a column is not there, which reading the entry will report. */
  private @Nullable Side side(Definition.From from, List<String> names) {
    if (from.kind() == Definition.Kind.FILE) {
      return null;
    }
    List<DatabaseColumn> all = database.columns(from);
    List<String> known = all.stream().map(column -> column.property().name()).toList();
    List<DatabaseColumn> columns = new ArrayList<>();
    for (String name : names) {
      int place = Definition.indexOf(name, known);
      if (place < 0) {
        return null;
      }
      columns.add(all.get(place));
    }
    return new Side(from, columns);
  }
}
