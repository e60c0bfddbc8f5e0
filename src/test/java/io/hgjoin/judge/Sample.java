package io.hgjoin.judge;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.judge.grammar.Dice;
import io.hgjoin.judge.grammar.Field;
import io.hgjoin.judge.grammar.Tables;
import io.hgjoin.judge.tree.Sort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A small random graph, with the options under which we read it. The judges' tables and closure are
 * made from the same draws as our graph, and by none of our code.
 */
final class Sample {
  private record Edge(int source, int target, int type) {}

  private final Dice dice;
  private final int nodes;
  private final List<String> tags = new ArrayList<>();

  /** For each node, the values of {@link Tables#TAG}. */
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  private final List<Edge> edges = new ArrayList<>();
  private final List<String> options = new ArrayList<>();

  Sample(long seed) {
    dice = new Dice(~seed);
    nodes = dice.percent(15) ? dice.between(5, 8) : dice.between(9, 12);
    boolean isForest = dice.percent(12);
    boolean isAcyclic = isForest || dice.percent(35);
    for (int node = 0; node < nodes; node++) {
      int parent = isAcyclic ? dice.between(-1, node - 1) : dice.between(-1, nodes);
      addNode(node, parent, isForest);
      if (isForest && parent >= 0) {
        addEdge(parent, node);
      }
    }
    int count = isForest ? 0 : dice.between(nodes, 5 * nodes / 2);
    while (edges.size() < Math.max(count, Tables.EDGE_TYPES.size())) {
      int a = dice.between(0, nodes - 1);
      int b = dice.between(0, nodes - 1);
      if (!isAcyclic || a < b) {
        addEdge(a, b);
        if (dice.percent(10)) {
          addEdge(a, b);
        }
      }
    }
    options.add("planner=" + dice.pick("calcite", "calcite", "shortest-path", "rjoin", "holistic"));
    options.add("threads=" + dice.pick("1", "1", "3"));
    options.add("memory=" + dice.pick("2k", "64k", "64m", "64m"));
    options.add("labelBudget=" + dice.pick("8", "64", "1m", "1m"));
  }

  private void addNode(int node, int parent, boolean hasCleanKeys) {
    boolean isFirst = node < Tables.TAGS.size();
    tags.add(isFirst ? Tables.TAGS.get(node) : Tables.someTag(dice));
    List<@Nullable Object> row =
        Arrays.asList(
            node,
            "n" + node,
            hasCleanKeys || dice.percent(60) ? node : dice.between(0, nodes),
            parent,
            dice.between(-1, 3),
            dice.pick("0.25", "1.50", "1.50", "2.00", "-0.75"),
            dice.pick("0.25", "1.5", "2.0", "-0.5", "0.0"),
            dice.pick("a", "a", "b", "ab", "B", "a ", ""),
            dice.percent(50));
    for (int column = hasCleanKeys ? 4 : 2; column < row.size() && !isFirst; column++) {
      if (dice.percent(20)) {
        row.set(column, null);
      }
    }
    rows.add(row);
  }

  /** Every type occurs, since VIA refuses one that the graph lacks. */
  private void addEdge(int source, int target) {
    int types = Tables.EDGE_TYPES.size();
    int type = edges.size() < types ? edges.size() : dice.between(0, types - 1);
    edges.add(new Edge(source, target, type));
  }

  int nodeCount() {
    return nodes;
  }

  List<String> options() {
    return options;
  }

  Graph graph() {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode(tags.get(node));
      builder.setId(node, "n" + node);
      for (int i = 1; i < Tables.TAG.size(); i++) {
        Field field = Tables.TAG.get(i);
        ColumnBuilder column = builder.tagOf(node).column(field.name());
        boolean isLong = field.name().equals("k");
        column.declare(isLong ? ColumnType.BIGINT : ColumnType.valueOf(field.sort().name()));
        Object value = rows.get(node).get(i);
        if (value != null) {
          column.add(builder.rowOf(node), value.toString());
        }
      }
    }
    edges.forEach(e -> builder.addEdge(e.source(), e.target(), Tables.EDGE_TYPES.get(e.type())));
    return builder.build();
  }

  /** The statements that fill a judge's tables. */
  List<String> inserts() {
    List<String> inserts = new ArrayList<>();
    for (String tag : Tables.TAGS) {
      IntStream tagged = IntStream.range(0, nodes).filter(node -> tags.get(node).equals(tag));
      inserts.add(insert(tag, tagged.mapToObj(this::literals).toList()));
    }
    inserts.add(
        insert(
            "hgjoin.nodes",
            IntStream.range(0, nodes)
                .mapToObj(node -> node + ", '" + tags.get(node) + "', 'n" + node + "'")
                .toList()));
    inserts.add(
        insert(
            "hgjoin.edges",
            edges.stream()
                .map(
                    e ->
                        e.source()
                            + ", "
                            + e.target()
                            + ", '"
                            + Tables.EDGE_TYPES.get(e.type())
                            + "'")
                .toList()));
    return inserts;
  }

  private static String insert(String table, List<String> values) {
    return "INSERT INTO " + table + " VALUES (" + String.join("), (", values) + ")";
  }

  private String literals(int node) {
    List<@Nullable Object> row = rows.get(node);
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                row.get(i) != null && Tables.TAG.get(i).sort() == Sort.VARCHAR
                    ? "'" + row.get(i) + "'"
                    : String.valueOf(row.get(i)))
        .collect(Collectors.joining(", "));
  }

  /**
   * The closure: at {@code (types * nodes + a) * nodes + b}, the edges on a shortest path from a to
   * b over that set of types, or {@link Tables#NO_PATH}. By Floyd and Warshall's method.
   */
  int[] closure() {
    int[] hops = new int[(Tables.ALL_TYPES + 1) * nodes * nodes];
    Arrays.fill(hops, Tables.NO_PATH);
    for (int types = 1; types <= Tables.ALL_TYPES; types++) {
      int base = types * nodes * nodes;
      for (Edge edge : edges) {
        if ((types >> edge.type() & 1) == 1) {
          hops[base + edge.source() * nodes + edge.target()] = 1;
        }
      }
      for (int via = 0; via < nodes; via++) {
        for (int pair = 0; pair < nodes * nodes; pair++) {
          int detour =
              hops[base + pair / nodes * nodes + via] + hops[base + via * nodes + pair % nodes];
          hops[base + pair] = Math.min(hops[base + pair], detour);
        }
      }
    }
    return hops;
  }
}
