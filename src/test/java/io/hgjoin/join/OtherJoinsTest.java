package io.hgjoin.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.holistic.SubgraphJoin;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.rjoin.JoinSide;
import io.hgjoin.join.rjoin.RJoin;
import io.hgjoin.join.rjoin.Selection;
import io.hgjoin.join.rjoin.StoredList;
import io.hgjoin.join.rjoin.TemporaryList;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The subgraph join and the R-joins give the twin's matches, in whatever order they are run. */
class OtherJoinsTest {
  private static final int ROW_BITS = 10;
  private static final int MOST_MATCHES = 60_000;

  /** The operators of one paper. */
  enum Method {
    HOLISTIC,
    RJOIN;

    Matches open(List<Edge> edges, List<Vertex> inputs, Workspace workspace) {
      if (this == HOLISTIC) {
        return new SubgraphJoin(edges, inputs, workspace);
      }
      Matches matches = null;
      for (Edge edge : edges) {
        JoinSide ancestors = operand(matches, edge.ancestorSide(), inputs, workspace);
        JoinSide descendants = operand(matches, edge.descendantSide(), inputs, workspace);
        matches =
            ancestors instanceof TemporaryList && descendants instanceof TemporaryList
                ? new Selection(matches, edge, inputs, workspace)
                : new RJoin(ancestors, descendants, workspace);
      }
      return matches;
    }

    private static JoinSide operand(
        Matches earlier, Piece.Side side, List<Vertex> inputs, Workspace workspace) {
      return earlier == null || earlier.columnOf(side.vertex()) < 0
          ? new StoredList(inputs.get(side.vertex()), side)
          : new TemporaryList(earlier, inputs.get(side.vertex()), side, workspace);
    }
  }

  @Property(tries = 400, seed = "9", shrinking = ShrinkingMode.OFF)
  void randomPatternsGiveTheTwinsMatches(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 + random.nextInt(5);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, size < 4 ? 150 : 30));
    int nodeCount = index.graph().nodeCount();
    int[][] tables = new int[size][];
    Arrays.setAll(tables, v -> random.ints(random.nextInt(2 * nodeCount), 0, nodeCount).toArray());
    List<Edge> edges = new ArrayList<>();
    for (int v = 1; v < size; v++) {
      do {
        edges.add(edge(random, index, v, random.nextInt(v)));
      } while (random.nextInt(4) == 0);
    }
    long[] expected = twinsMatches(new Twin(index.graph()), edges, tables);
    Assume.that(expected != null);
    for (Method method : Method.values()) {
      long share = List.of(1, 100, 5_000, 1 << 24).get(random.nextInt(4));
      try (Workspace workspace = new Workspace(share, 2, () -> {})) {
        assertThat(read(method.open(edges, inputs(tables), workspace)))
            .as("%s of %s in %d bytes", method, edges, share)
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatPassesTheMemoryGoesToAFile(Method method) {
    GraphIndex index = GraphIndex.of(DenseDag.of(new Random(1), 600, 2));
    List<Edge> edges = List.of(edge(0, 1, index.reach()), edge(2, 1, index.link()));
    int[] all = IntStream.range(0, 600).toArray();
    int[][] tables = {all, all, all};
    try (Workspace ample = new Workspace(1 << 26, 1, () -> {});
        Workspace tight = new Workspace(1 << 14, 1, () -> {})) {
      assertThat(read(method.open(edges, inputs(tables), tight)))
          .hasSizeGreaterThan(50_000)
          .isEqualTo(read(method.open(edges, inputs(tables), ample)));
      assertThat(ample.spilledBytes()).isZero();
      assertThat(tight.spilledBytes()).isGreaterThan(tight.share());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEndlessResultStreamsUntilItIsCancelled(Method method) {
    GraphIndex index = GraphIndex.of(DenseDag.of(new Random(1), 1000, 3));
    List<Edge> star = IntStream.range(1, 9).mapToObj(v -> edge(0, v, index.reach())).toList();
    int[][] tables = new int[9][];
    Arrays.fill(tables, IntStream.range(0, 1000).toArray());
    AtomicBoolean cancelled = new AtomicBoolean();
    Runnable checkpoint =
        () -> {
          if (cancelled.get()) {
            throw new CancellationException();
          }
        };
    try (Workspace workspace = new Workspace(1 << 26, 1, checkpoint)) {
      Matches matches = method.open(star, inputs(tables), workspace);
      assertThat(matches.next().size()).isBetween(1, 1 << 13);
      cancelled.set(true);
      assertThatThrownBy(matches::next).isInstanceOf(CancellationException.class);
    }
  }

  private static Edge edge(Random random, GraphIndex index, int a, int b) {
    Relation relation =
        random.nextBoolean()
            ? Relation.REACHES
            : Relation.values()[random.nextInt(Relation.values().length)];
    Axis axis = new Axis(index, relation, RandomIndexes.hops(random, relation));
    return random.nextBoolean() ? edge(a, b, axis) : edge(b, a, axis);
  }

  private static Edge edge(int ancestor, int descendant, Axis axis) {
    return new Edge(new Port(ancestor, 0), new Port(descendant, 0), axis);
  }

  private static List<Vertex> inputs(int[][] tables) {
    KeyDictionary dictionary = new KeyDictionary();
    return Arrays.stream(tables)
        .map(
            nodes -> new Vertex(new Batch(nodes.length, List.of(new IntValues(nodes))), dictionary))
        .toList();
  }

  /** Each match as its rows packed into a long, sorted; null if they are too many. */
  private static long[] twinsMatches(Twin twin, List<Edge> edges, int[][] tables) {
    long[] partial = {0};
    for (int v = 0; v < tables.length; v++) {
      int vertex = v;
      List<Edge> due = edges.stream().filter(edge -> edge.vertices() >> vertex == 1).toList();
      LongArrayList longer = new LongArrayList();
      for (long match : partial) {
        for (long row = 0; row < tables[v].length; row++) {
          long next = match | (row << (ROW_BITS * v));
          if (due.stream().allMatch(edge -> holds(twin, edge, next, tables))) {
            longer.add(next);
          }
        }
        if (longer.size() > MOST_MATCHES) {
          return null;
        }
      }
      partial = longer.toLongArray();
    }
    Arrays.sort(partial);
    return partial;
  }

  private static boolean holds(Twin twin, Edge edge, long match, int[][] tables) {
    return twin.holds(
        edge.axis().relation(),
        edge.axis().hops(),
        node(match, edge.ancestor().vertex(), tables),
        node(match, edge.descendant().vertex(), tables));
  }

  private static int node(long match, int vertex, int[][] tables) {
    return tables[vertex][(int) (match >> (ROW_BITS * vertex)) & ((1 << ROW_BITS) - 1)];
  }

  private static long[] read(Matches matches) {
    LongArrayList packed = new LongArrayList();
    for (Tuples batch = matches.next(); batch != null; batch = matches.next()) {
      for (int i = 0; i < batch.size(); i++) {
        long match = 0;
        for (int c = 0; c < batch.columns().length; c++) {
          match |= (long) batch.columns()[c][i] << (ROW_BITS * matches.vertices()[c]);
        }
        packed.add(match);
      }
    }
    assertThat(matches.next()).isNull();
    return packed.longStream().sorted().toArray();
  }
}
