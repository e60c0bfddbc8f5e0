package io.hgjoin.load.text;

import static io.hgjoin.load.table.Layout.ABSENT;
import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.table.Layout;
import io.hgjoin.load.text.TableHeader.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each text table its {@link Layout}, by the habits of Neo4j, Neptune, Gephi and LDBC. */
final class Conventions {
  private static final Pattern NODE_FILE =
      Pattern.compile("(?i)(.*[-_. ])?(nodes?|vertex|vertices|nodelist)([-_. ].*)?|.*\\.v");
  private static final Pattern EDGE_FILE =
      Pattern.compile("(?i)(.*[-_. ])?(edges?|links?|rels|relations(hips)?|edgelist)([-_. ].*)?");
  private static final Pattern DIRECTION = Pattern.compile("(?i)(un)?directed|mutual");

  private final Loading loading;
  private final List<FileTable> nodeTables = new ArrayList<>();
  private final List<FileTable> edgeTables = new ArrayList<>();
  private final List<FileTable> valueTables = new ArrayList<>();
  private final boolean tablesHaveOwnIds;

  /** Sorts the tables. Among edge lists, a table holds nodes only if it says so. */
  Conventions(List<FileTable> tables, Loading loading, boolean areEdgeLists) {
    this.loading = loading;
    for (FileTable table : tables) {
      TableHeader header = table.header();
      if (header.first(Role.SOURCE) != ABSENT) {
        edgeTables.add(table);
      } else if (areEdgeLists ? isSurelyNodes(table) : holdsNodes(table)) {
        nodeTables.add(table);
      } else if (!areEdgeLists && holdsValues(header)) {
        valueTables.add(table);
      } else {
        edgeTables.add(table);
      }
    }
    for (FileTable table : List.copyOf(nodeTables)) {
      if (joinsTwoTables(table)) {
        nodeTables.remove(table);
        edgeTables.add(table);
      }
    }
    edgeTables.sort(Comparator.comparing(table -> table.input().name()));
    if (edgeTables.isEmpty() && nodeTables.stream().noneMatch(ParentColumns::areIn)) {
      loading.hint("No table holds edges. A .graph.json file can name foreign keys and endpoints");
    }
    tablesHaveOwnIds =
        nodeTables.stream().anyMatch(FileTable::isNamedAsByLdbc)
            || edgeTables.stream().anyMatch(table -> tableColumns(table.header()).length >= 2);
  }

  List<FileTable> nodeTables() {
    return nodeTables;
  }

  List<FileTable> edgeTables() {
    return edgeTables;
  }

  /** LDBC's tables of a node's several values, such as {@code Person.id|email}. */
  List<FileTable> valueTables() {
    return valueTables;
  }

  Layout.Nodes nodes(FileTable table) {
    TableHeader header = table.header();
    int[] key = header.all(Role.KEY);
    String space = tablesHaveOwnIds ? TableHeader.plain(table.name()) : "";
    String tag = table.name();
    if (key.length == 0) {
      key = new int[] {Math.max(0, keyColumn(table))};
    } else {
      space = Objects.requireNonNullElse(header.get(key[0]).space(), "");
      tag = Objects.requireNonNullElse(header.get(key[0]).label(), tag);
    }
    int label = header.first(Role.LABEL);
    if (label == ABSENT && !header.isMarked()) {
      label = header.named("labels", "labelv");
    }
    Layout.Key own = key(header, key, space);
    boolean followsParents = edgeTables.isEmpty() && key.length == 1;
    return new Layout.Nodes(
        tag,
        "header",
        header.columns(),
        own,
        label,
        followsParents ? ParentColumns.references(table, own) : List.of());
  }

  Layout.Edges edges(FileTable table) {
    TableHeader header = table.header();
    List<Layout.Key> ends = endpoints(table);
    int type =
        header.first(Role.TYPE) != ABSENT ? header.first(Role.TYPE) : header.first(Role.LABEL);
    int direction = ABSENT;
    if (type == ABSENT && !header.isMarked()) {
      type = header.named("type", "(edge|rel|relation|relationship)type", "labele");
      if (type != ABSENT && (ends.get(0).includes(type) || ends.get(1).includes(type))) {
        type = ABSENT;
      } else if (type != ABSENT && holdsDirections(table, type)) {
        direction = type;
        type = ABSENT;
      }
    }
    String origin = table.names() == null ? "position" : "header";
    return new Layout.Edges(
        table.name(),
        defaultType(table),
        origin,
        header.columns(),
        ends.get(0),
        ends.get(1),
        type,
        direction,
        table.isUndirected());
  }

  private List<Layout.Key> endpoints(FileTable table) {
    TableHeader header = table.header();
    int[] sources = header.all(Role.SOURCE);
    int[] targets = header.all(Role.TARGET);
    if (sources.length > 0 && targets.length > 0) {
      return keys(
          header, sources, markedSpace(header, sources), targets, markedSpace(header, targets));
    }
    int[] columns = header.endpoints();
    if (columns.length == 0) {
      columns = tableColumns(header);
    }
    if (columns.length < 2) {
      columns = header.endpointsWithOneEnding();
    }
    if (columns.length < 2) {
      columns = firstTwo(table);
    }
    return keys(
        header,
        new int[] {columns[0]},
        tablesHaveOwnIds ? tableNamedBy(header, columns[0]) : null,
        new int[] {columns[1]},
        tablesHaveOwnIds ? tableNamedBy(header, columns[1]) : null);
  }

  /** A lone edge list has vertices, unless its two ends are of different kinds. */
  private List<Layout.Key> keys(
      TableHeader header, int[] source, @Nullable String from, int[] target, @Nullable String to) {
    boolean isOneKind = nodeTables.isEmpty() && edgeTables.size() == 1 && Objects.equals(from, to);
    return List.of(
        key(header, source, isOneKind ? null : from), key(header, target, isOneKind ? null : to));
  }

  private @Nullable String markedSpace(TableHeader header, int[] columns) {
    String space = header.get(columns[0]).space();
    boolean hasPlainSpace = nodeTables.stream().anyMatch(t -> "".equals(nodes(t).key().space()));
    return space == null && hasPlainSpace ? "" : space;
  }

  private int[] firstTwo(FileTable table) {
    List<String> names = table.names();
    List<List<String>> sample = table.sample();
    // In a triple such as head,relation,tail, the middle is no end.
    int middle =
        table.header().size() > 2 ? table.header().named("type|relation|predicate") : ABSENT;
    int[] columns =
        IntStream.range(0, table.header().size())
            .filter(i -> i != middle)
            .filter(i -> names != null ? !names.get(i).isEmpty() : !isEmptyColumn(sample, i))
            .limit(2)
            .toArray();
    if (columns.length < 2) {
      throw ProblemLog.failure(
          table.input().name(),
          table.linesAbove() + 1L,
          "an edge needs two columns, and this table has one. If the cells are divided in another"
              + " way, name it with the option 'separator'.");
    }
    if (table.header().named("target", "dst", "to") == columns[0]
        || table.header().named("source", "src", "from") == columns[1]) {
      columns = new int[] {columns[1], columns[0]};
    }
    if (table.header().named("id") == columns[0]
        && table.header().named("name|label|title") == columns[1]) {
      loading
          .problems()
          .add(
              ProblemLog.Kind.GUESSED_ENDPOINTS,
              table.input().name(),
              table.linesAbove(),
              () ->
                  "this looks like a table of nodes, but was read as edges between its first two columns. A .graph.json file can name its key and references.");
    } else if (names != null) {
      loading.hint(
          "%s: no pair of columns is named like source and target, so edges lead from %s to %s"
              .formatted(table.input().fileName(), names.get(columns[0]), names.get(columns[1])));
    }
    return columns;
  }

  private String defaultType(FileTable table) {
    if (nodeTables.isEmpty() && edgeTables.size() == 1) {
      return "edge";
    }
    String[] words = table.name().split("_", -1);
    boolean isLdbc = words.length == 3 && tableColumns(table.header()).length >= 2;
    return isLdbc && (table.isNamedAsByLdbc() || table(words[0]) != null) ? words[1] : table.name();
  }

  /**
   * The columns that are named for a table: {@code Person.id}, {@code Person1Id}, {@code tag_id}.
   */
  private int[] tableColumns(TableHeader header) {
    return IntStream.range(0, header.size()).filter(i -> tableNamedBy(header, i) != null).toArray();
  }

  private @Nullable String tableNamedBy(TableHeader header, int column) {
    String ldbc = header.ldbcTag(column);
    if (ldbc != null) {
      return Objects.requireNonNullElse(table(ldbc), ldbc);
    }
    String name = TableHeader.plain(header.name(column));
    return name.endsWith("id") ? table(name.replaceFirst("\\d?id$", "")) : null;
  }

  /** The id space of the node table for a kind of thing, or null if there is no such table. */
  private @Nullable String table(String kind) {
    String one = TableHeader.plain(kind);
    // LDBC keeps these kinds in the tables of their supertypes.
    String wider =
        switch (one) {
          case "city", "country", "continent" -> "place";
          case "company", "university" -> "organisation";
          case "person" -> "people";
          default -> one;
        };
    List<String> names = nodeTables.stream().map(table -> TableHeader.plain(table.name())).toList();
    return Arrays.stream(new String[] {one, one + "s", one.replaceFirst("y$", "ies"), wider})
        .filter(names::contains)
        .findFirst()
        .orElse(null);
  }

  /** A join table often has an id of its own, but no column anywhere refers to it. */
  private boolean joinsTwoTables(FileTable table) {
    String own = TableHeader.plain(table.name());
    return !isSurelyNodes(table)
        && !table.isNamedAsByLdbc()
        && tableColumns(table.header()).length == 2
        && Stream.concat(nodeTables.stream(), edgeTables.stream())
            .map(FileTable::header)
            .noneMatch(
                header ->
                    IntStream.range(0, header.size())
                        .anyMatch(i -> own.equals(tableNamedBy(header, i))));
  }

  private static boolean isSurelyNodes(FileTable table) {
    TableHeader header = table.header();
    return header.isMarked()
        || (header.namesKey()
            && !header.namesEndpoints()
            && NODE_FILE.matcher(table.input().fileName()).matches());
  }

  private static boolean holdsNodes(FileTable table) {
    TableHeader header = table.header();
    String file = table.input().fileName();
    boolean isEdgeFile = EDGE_FILE.matcher(file).matches();
    if (header.isMarked() || (NODE_FILE.matcher(file).matches() && !isEdgeFile)) {
      return true;
    }
    boolean isLdbcNode = header.namesKey() && table.isNamedAsByLdbc();
    return isLdbcNode || (!isEdgeFile && !header.namesEndpoints() && keyColumn(table) != ABSENT);
  }

  /** The column with a key's usual name; else a leading {@code name}, or a leading and only id. */
  private static int keyColumn(FileTable table) {
    TableHeader header = table.header();
    int usual = header.named("id", "(node|vertex)(id|key)?", "key");
    if (usual != ABSENT || header.size() == 0) {
      return usual;
    }
    long ids =
        IntStream.range(0, header.size())
            .filter(i -> header.name(i).matches(".*([-_. ](?i:id)|Id|ID)"))
            .count();
    String first = TableHeader.plain(header.name(0));
    String own = TableHeader.plain(table.name()).replaceFirst("s$", "") + "id";
    boolean isKey = first.equals(own) || (first.endsWith("id") && ids == 1);
    return isKey || first.equals("name") || first.equals("code") ? 0 : ABSENT;
  }

  private static boolean holdsValues(TableHeader header) {
    return header.size() == 2 && header.ldbcTag(0) != null && header.ldbcTag(1) == null;
  }

  /** Gephi's {@code Type} is told from an edge's type by its values. */
  private static boolean holdsDirections(FileTable table, int column) {
    List<String> values = HeaderGuess.column(table.sample(), column);
    return values.stream().filter(DIRECTION.asMatchPredicate()).count() * 2 > values.size();
  }

  private static boolean isEmptyColumn(List<List<String>> sample, int column) {
    return !sample.isEmpty() && HeaderGuess.column(sample, column).isEmpty();
  }

  /** Neo4j's importer lets one column name a composite id, by its parts run together. */
  private boolean runsKeysTogether(@Nullable String space) {
    for (FileTable table : edgeTables) {
      for (Role end : List.of(Role.SOURCE, Role.TARGET)) {
        int[] columns = table.header().all(end);
        if (columns.length == 1
            && requireNonNullElse(table.header().get(columns[0]).space(), "").equals(space)
            && HeaderGuess.column(table.sample(), columns[0]).stream()
                .noneMatch(key -> key.contains(","))) {
          return true;
        }
      }
    }
    return false;
  }

  private Layout.Key key(TableHeader header, int[] columns, @Nullable String space) {
    String name = Arrays.stream(columns).mapToObj(header::name).collect(Collectors.joining(","));
    return new Layout.Key(name, columns, space, columns.length > 1 && runsKeysTogether(space));
  }
}
