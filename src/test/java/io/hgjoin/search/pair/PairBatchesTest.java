package io.hgjoin.search.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Sketch;
import io.hgjoin.testing.Twin;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches of pairs get the twin's distances and paths, and share their searches. */
class PairBatchesTest {
  private static final Runnable NEVER_STOPS = () -> {};
  private static final Workspace ALONE = new Workspace(1 << 20, 1, NEVER_STOPS);

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void batchesInAnyOrderGetTheTwinsAnswersInAnyMemory(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = random.nextInt(3) == 0 ? almostLayered(random) : RandomGraphs.of(random, 50);
    int nodes = graph.nodeCount();
    Twin twin = new Twin(graph);
    long memory = List.of(0L, 2_000L, 1L << 30).get(random.nextInt(3));
    Workspace workspace = new Workspace(memory, 1 + random.nextInt(3), NEVER_STOPS);
    PairBatches batches =
        new PairBatches(RandomIndexes.of(random, graph), memory, workspace.threads(), NEVER_STOPS);
    for (int batch = 0; nodes > 0 && batch < 5; batch++) {
      int size = random.nextInt(200);
      int[] sources = ends(random, nodes, size);
      int[] targets = ends(random, nodes, size);
      int[] limits = ints(size, i -> random.nextBoolean() ? Axis.NO_LIMIT : random.nextInt(6));
      int[] expected = ints(size, i -> twin.distance(sources[i], targets[i]));
      assertThat(batches.distances(sources, targets, limits, size, workspace))
          .isEqualTo(ints(size, i -> expected[i] <= limits[i] ? expected[i] : 0));
      int[][] paths = batches.paths(sources, targets, size, workspace);
      for (int i = 0; i < size; i++) {
        assertThat(paths[i] == null ? null : Arrays.stream(paths[i]).boxed().toList())
            .isEqualTo(twin.path(sources[i], targets[i]));
      }
    }
  }

  @Test
  void forestsOfEitherDirectionHaveLayersAndAShortCutHasNone() {
    assertThat(Layers.of(GraphIndex.of(Sketch.of("a>b>c a>d e>f")))).isNotNull();
    assertThat(Layers.of(GraphIndex.of(Sketch.of("a>b>c d>c")))).isNotNull();
    assertThat(Layers.of(GraphIndex.of(Sketch.of("a>b>c a>c")))).isNull();
    assertThat(Layers.of(GraphIndex.of(Sketch.of("a>a")))).isNull();
  }

  @Test
  void distancesTooLongForAWaveAreStillRight() {
    int nodes = 1_000;
    PairBatches batches = new PairBatches(ring(nodes, 1), 1 << 20, 1, NEVER_STOPS);
    assertThat(batches.distances(new int[nodes], ints(nodes, i -> i), all(nodes), nodes, ALONE))
        .isEqualTo(ints(nodes, i -> i == 0 ? nodes : i));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fewRootsCostAFewSearchesEachThoughTheyRecurInEveryBatch(boolean fewSources) {
    int nodes = 10_000;
    int few = 5;
    int size = 1_000;
    PairBatches batches = new PairBatches(ring(nodes, 100), 1L << 30, 2, NEVER_STOPS);
    Random random = new Random(1);
    for (int batch = 0; batch < 40; batch++) {
      int[] sources = ints(size, i -> random.nextInt(fewSources ? few : nodes));
      int[] targets = ints(size, i -> random.nextInt(fewSources ? nodes : few));
      assertThat(batches.distances(sources, targets, all(size), size, ALONE)).doesNotContain(0);
    }
    long wholeSearch = 3L * nodes;
    assertThat(batches.work()).isLessThan(3 * few * wholeSearch);
  }

  @Test
  void nearPairsOfOneRootDoNotCostASearchOfTheGraph() {
    PairBatches batches = new PairBatches(ring(100_000, 150), 1L << 30, 1, NEVER_STOPS);
    assertThat(batches.distances(new int[8], ints(8, i -> i + 1), all(8), 8, ALONE))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(batches.work()).isLessThan(5_000);
  }

  @Test
  void checkpointStopsASearchOnAnyThread() {
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    PairBatches batches = new PairBatches(ring(1_000, 1), 1 << 20, 2, stop);
    Workspace two = new Workspace(1 << 20, 2, NEVER_STOPS);
    assertThatThrownBy(
            () -> batches.distances(ints(99, i -> i % 9), ints(99, i -> i), all(99), 99, two))
        .isInstanceOf(CancellationException.class);
  }

  /** Edges from each layer to the next, and now and then one that spoils that. */
  private static Graph almostLayered(Random random) {
    GraphBuilder builder = new GraphBuilder();
    int[] layers = ints(1 + random.nextInt(40), i -> random.nextInt(6));
    Arrays.stream(layers).forEach(layer -> builder.addNode("v"));
    for (int attempt = 0; attempt < 8 * layers.length; attempt++) {
      int a = random.nextInt(layers.length);
      int b = random.nextInt(layers.length);
      if (layers[b] == layers[a] + 1 || random.nextInt(400) == 0) {
        builder.addEdge(a, b, "e");
      }
    }
    return builder.build();
  }

  /** A few nodes or many, in runs or shuffled. */
  private static int[] ends(Random random, int nodes, int size) {
    int first = random.nextInt(nodes);
    int few = 1 + random.nextInt(random.nextBoolean() ? 3 : nodes);
    int[] ends = ints(size, i -> (first + random.nextInt(few)) % nodes);
    if (random.nextBoolean()) {
      Arrays.sort(ends);
    }
    return ends;
  }

  private static int[] all(int size) {
    return ints(size, i -> Axis.NO_LIMIT);
  }

  private static int[] ints(int size, IntUnaryOperator value) {
    return IntStream.range(0, size).map(value).toArray();
  }

  /** Each node has an edge to the next, and one that leaps. */
  private static GraphIndex ring(int nodes, int leap) {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode("v");
    }
    for (int node = 0; node < nodes; node++) {
      builder.addEdge(node, (node + 1) % nodes, "next");
      builder.addEdge(node, (node + leap) % nodes, "leap");
    }
    return GraphIndex.of(builder.build());
  }
}
