package io.hgjoin.load.text;

import io.hgjoin.load.table.Layout;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes a table in which each row names its parent, such as a staff list with managers. */
final class ParentColumns {
  private static final String ROLE =
      "(parent|manager|linemanager|mgr|boss|supervisor|superior|reportsto)";
  private static final Pattern PARENT =
      Pattern.compile(ROLE + "(.*(id|key|code)|name|no|number|email)?|id" + ROLE + "|pid");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}([T ].*)?");

  private ParentColumns() {}

  /** The table as vertices with references to their parents, or null if it is no such table. */
  static Layout.@Nullable Nodes layout(FileTable table, boolean isForced) {
    TableHeader header = table.header();
    int[] parents = parents(table);
    boolean namesEnds =
        Stream.of(header.endpoints(), header.endpointsWithOneEnding())
            .anyMatch(ends -> ends.length > 0 && !holdsDates(table, ends[0]));
    if (parents.length == 0 || (!isForced && (header.isMarked() || namesEnds))) {
      return null;
    }
    int key = key(table, parents);
    if (key == Layout.ABSENT || (!isForced && isEdgeList(table, key, parents))) {
      return null;
    }
    Layout.Key own = new Layout.Key(header.name(key), new int[] {key}, "");
    return new Layout.Nodes(
        "vertex", "header", header.columns(), own, Layout.ABSENT, references(table, own));
  }

  /** The parent columns that name rows by this key. Of an id and a name, only one does. */
  static List<Layout.Reference> references(FileTable table, Layout.Key key) {
    int[] parents = IntStream.of(parents(table)).filter(column -> !key.includes(column)).toArray();
    int[] naming =
        IntStream.of(parents)
            .filter(column -> overlap(table, key.columns()[0], column) > 0)
            .toArray();
    return IntStream.of(naming.length > 0 ? naming : parents)
        .limit(Math.max(1, naming.length))
        .mapToObj(
            column -> {
              String name = table.header().name(column);
              return new Layout.Reference(
                  new Layout.Key(name, new int[] {column}, key.space()), name, false);
            })
        .toList();
  }

  static boolean areIn(FileTable table) {
    return parents(table).length > 0;
  }

  private static int[] parents(FileTable table) {
    TableHeader header = table.header();
    boolean hasId = header.namesKey();
    return IntStream.range(0, header.size())
        .filter(i -> PARENT.matcher(TableHeader.plain(header.name(i))).matches())
        .filter(i -> hasId || !header.name(i).equalsIgnoreCase("pid"))
        .toArray();
  }

  /**
   * The column whose values the parents name most often, where one named like a key counts double.
   */
  private static int key(FileTable table, int[] parents) {
    TableHeader header = table.header();
    int best = Layout.ABSENT;
    double bestScore = 0;
    for (int column = 0; column < header.size(); column++) {
      int candidate = column;
      if (IntStream.of(parents).anyMatch(parent -> parent == candidate)) {
        continue;
      }
      String name = TableHeader.plain(header.name(column));
      double looks =
          name.matches("(unique)?id")
              ? 0.9
              : name.matches(".*(id|key|code|no|number)") ? 0.8 : name.equals("name") ? 0.3 : 0;
      long named =
          IntStream.of(parents)
              .mapToLong(parent -> overlap(table, candidate, parent))
              .max()
              .orElse(0);
      List<String> values = HeaderGuess.column(table.sample(), column);
      // A data frame's row numbers hold most small ids too.
      boolean isRowNumber =
          table.names() != null && table.names().get(column).matches("|Unnamed: 0|__index.*");
      double distinct =
          values.isEmpty() ? 1 : (double) new HashSet<>(values).size() / values.size();
      double score = (named * (1 + looks) + looks) * distinct * (isRowNumber ? 0.5 : 1);
      if (score > bestScore) {
        best = column;
        bestScore = score;
      }
    }
    return best;
  }

  /** Where keys repeat, or the top has no row, the two leading columns are a list of edges. */
  private static boolean isEdgeList(FileTable table, int key, int[] parents) {
    if (key > 1 || parents[0] > 1) {
      return false;
    }
    List<String> keys = HeaderGuess.column(table.sample(), key);
    List<String> named = HeaderGuess.column(table.sample(), parents[0]);
    Set<String> distinct = new HashSet<>(keys);
    boolean hasTop = named.size() < keys.size() || distinct.containsAll(named);
    boolean hasOwnColumns =
        table.header().size() > 2 && TableHeader.plain(table.header().name(key)).endsWith("id");
    return distinct.size() * 10L < keys.size() * 9L
        || (table.header().size() == 2 && distinct.size() < keys.size())
        || !(hasTop || hasOwnColumns);
  }

  /** Columns {@code start} and {@code end} may be a span of time, and no edge. */
  private static boolean holdsDates(FileTable table, int column) {
    List<String> values = HeaderGuess.column(table.sample(), column);
    return !values.isEmpty() && values.stream().allMatch(DATE.asMatchPredicate());
  }

  private static long overlap(FileTable table, int key, int parent) {
    Set<String> keys = new HashSet<>(HeaderGuess.column(table.sample(), key));
    return HeaderGuess.column(table.sample(), parent).stream()
        .map(
            value ->
                value.endsWith(".0") && !keys.contains(value)
                    ? value.substring(0, value.length() - 2)
                    : value)
        .distinct()
        .filter(keys::contains)
        .count();
  }
}
