package io.hgjoin.join.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each operator by itself and after any other, whether or not a planner would choose it. */
class SweepsTest {
  private static final int BITS = 10;

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyChainOfPiecesGivesTheTwinsMatches(@ForAll long seed) {
    Random random = new Random(seed);
    GraphIndex index =
        RandomIndexes.of(random, RandomGraphs.of(random, 1 << (3 + random.nextInt(6))));
    int size = 2 + random.nextInt(4);
    int[][] keys = new int[size][];
    int mostRows = (int) Math.pow(200_000, 1.0 / size);
    for (int v = 0; v < size; v++) {
      keys[v] =
          random.ints(1 + random.nextInt(mostRows), 0, index.graph().nodeCount() + 1).toArray();
    }
    List<Edge> edges = new ArrayList<>();
    List<Piece> pieces = new ArrayList<>();
    for (long reached = 0; reached != (1L << size) - 1; ) {
      int first = edges.size();
      long ancestors = random.nextInt(1 << size);
      long descendants = random.nextInt(1 << size) & ~ancestors;
      if (ancestors != 0
          && descendants != 0
          && (first == 0 || (reached & (ancestors | descendants)) != 0)) {
        for (int a : Edge.members(ancestors)) {
          Relation relation = Relation.values()[Math.max(0, random.nextInt(12) - 6)];
          Axis axis = new Axis(index, relation, RandomIndexes.hops(random, relation));
          for (int d : Edge.members(descendants)) {
            edges.add(new Edge(new Port(a, 0), new Port(d, 0), axis));
          }
        }
        pieces.add(Piece.of(edges, (1L << edges.size()) - (1L << first)));
        reached |= ancestors | descendants;
      }
    }
    LongArrayList expected = new LongArrayList();
    bind(new int[size], 0, keys, edges, new Twin(index.graph()), expected);
    long share = random.nextBoolean() ? 1 << 24 : 1 << random.nextInt(12);
    try (Workspace workspace = new Workspace(share, 1 + random.nextInt(3), () -> {})) {
      assertThat(run(pieces, keys, workspace)).isEqualTo(expected.longStream().sorted().toArray());
    }
  }

  @Example
  void threadsAndSpillsChangeNothingOnLongLists() {
    Random random = new Random(2);
    GraphBuilder builder = new GraphBuilder();
    int nodes = 200_000;
    int[] depth = new int[nodes];
    builder.addNode("a");
    for (int node = 1; node < nodes; node++) {
      int parent = random.nextInt(node);
      builder.addEdge(parent, builder.addNode("a"), "child");
      depth[node] = depth[parent] + 1;
    }
    GraphIndex tree = GraphIndex.of(builder.build());
    Batch all = new Batch(nodes, List.of(new IntValues(IntStream.range(0, nodes).toArray())));
    List<Vertex> vertices =
        IntStream.range(0, 3).mapToObj(v -> new Vertex(all, new KeyDictionary())).toList();
    List<Edge> edges =
        List.of(
            new Edge(new Port(0, 0), new Port(1, 0), tree.reach()),
            new Edge(new Port(2, 0), new Port(1, 0), tree.link()));
    for (List<Piece> plan :
        List.of(List.of(Piece.of(edges, 3)), List.of(Piece.of(edges, 1), Piece.of(edges, 2)))) {
      try (Workspace workspace = new Workspace(1 << 18, 3, () -> {})) {
        Matches matches = Expansion.of(plan, vertices, workspace);
        int[] ancestorsOf = new int[nodes];
        for (Tuples batch = matches.next(); batch != null; batch = matches.next()) {
          int[] column =
              batch.columns()[Arrays.stream(matches.vertices()).boxed().toList().indexOf(1)];
          Arrays.stream(column, 0, batch.size()).forEach(node -> ancestorsOf[node]++);
        }
        assertThat(ancestorsOf).isEqualTo(depth);
        assertThat(workspace.spilledBytes()).isPositive();
      }
    }
  }

  private static long[] run(List<Piece> pieces, int[][] keys, Workspace workspace) {
    KeyDictionary dictionary = new KeyDictionary();
    List<Vertex> vertices =
        Arrays.stream(keys)
            .map(
                column ->
                    new Vertex(
                        new Batch(column.length, List.of(new IntValues(column))), dictionary))
            .toList();
    Matches matches = Expansion.of(pieces, vertices, workspace);
    LongArrayList found = new LongArrayList();
    int[] rows = new int[keys.length];
    for (Tuples batch = matches.next(); batch != null; batch = matches.next()) {
      for (int tuple = 0; tuple < batch.size(); tuple++) {
        for (int c = 0; c < rows.length; c++) {
          rows[matches.vertices()[c]] = batch.columns()[c][tuple];
        }
        found.add(pack(rows));
      }
    }
    return found.longStream().sorted().toArray();
  }

  private static void bind(
      int[] rows, int vertex, int[][] keys, List<Edge> edges, Twin twin, LongArrayList matches) {
    if (vertex == rows.length) {
      matches.add(pack(rows));
      return;
    }
    List<Edge> due = edges.stream().filter(edge -> edge.vertices() >>> vertex == 1).toList();
    for (rows[vertex] = 0; rows[vertex] < keys[vertex].length; rows[vertex]++) {
      if (due.stream().allMatch(edge -> holds(edge, rows, keys, twin))) {
        bind(rows, vertex + 1, keys, edges, twin, matches);
      }
    }
  }

  private static boolean holds(Edge edge, int[] rows, int[][] keys, Twin twin) {
    int a = edge.ancestor().vertex();
    int d = edge.descendant().vertex();
    return twin.holds(
        edge.axis().relation(), edge.axis().hops(), keys[a][rows[a]], keys[d][rows[d]]);
  }

  private static long pack(int[] rows) {
    return Arrays.stream(rows).asLongStream().reduce(0, (packed, row) -> packed << BITS | row);
  }
}
