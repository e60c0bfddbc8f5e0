package io.hgjoin.search.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shared searches give the twin's distances and paths, for little work and bounded memory. */
class ShortestPathsTest {
  private static final int RING = 20_000;

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void pairsInAnyOrderGetTheTwinsAnswersInAnyMemory(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 50);
    Twin twin = new Twin(graph);
    long memory = List.of(0L, 4_000L, 1L << 30).get(random.nextInt(3));
    ShortestPaths paths = new ShortestPaths(RandomIndexes.of(random, graph), memory, () -> {});
    int sources = 1 + random.nextInt(graph.nodeCount() + 2);
    int targets = 1 + random.nextInt(graph.nodeCount() + 2);
    for (int pair = 0; pair < 400; pair++) {
      long a = graph.nodeCount() - random.nextInt(sources);
      long b = random.nextInt(targets) - 1L;
      int hops = random.nextBoolean() ? Axis.NO_LIMIT : random.nextInt(7) - 1;
      int distance = twin.distance(a, b);
      if (random.nextBoolean()) {
        assertThat(paths.distance(a, b, hops)).isEqualTo(distance <= hops ? distance : 0);
      } else {
        int[] path = paths.path(a, b);
        assertThat(path == null ? null : Arrays.stream(path).boxed().toList())
            .isEqualTo(twin.path(a, b));
        for (int i = 0; i < distance; i++) {
          assertThat(twin.linksTo(path[i], path[i + 1])).isTrue();
        }
      }
      assertThat(paths.bytes()).isBetween(0L, memory);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fewSourcesOrFewTargetsShareTheirSearchesThoughTheRowsAreShuffled(boolean fewSources) {
    int few = 5;
    ShortestPaths paths = new ShortestPaths(ring(), 1L << 30, () -> {});
    Random random = new Random(1);
    for (int pair = 0; pair < 10_000; pair++) {
      int a = random.nextInt(fewSources ? few : RING);
      int b = random.nextInt(fewSources ? RING : few);
      assertThat(paths.distance(a, b, Axis.NO_LIMIT)).isEqualTo(Math.floorMod(b - a - 1, RING) + 1);
    }
    long wholeSearch = 2L * RING;
    assertThat(paths.work()).isLessThan(4 * few * wholeSearch);
  }

  @Test
  void labelsAnswerNoPathAndKeepASearchOutOfDeadEnds() {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < 1_000; node++) {
      builder.addNode("v");
    }
    builder.addEdge(0, 1, "e");
    builder.addEdge(1, 2, "e");
    builder.addEdge(0, 3, "e");
    builder.addEdge(4, 2, "e");
    for (int node = 5; node < 1_000; node += 2) {
      builder.addEdge(3, node, "e");
      builder.addEdge(node - 1, 4, "e");
    }
    ShortestPaths paths = new ShortestPaths(GraphIndex.of(builder.build()), 1 << 20, () -> {});
    assertThat(paths.path(3, 2)).isNull();
    assertThat(paths.work()).isZero();
    assertThat(paths.path(0, 2)).containsExactly(0, 1, 2);
    assertThat(paths.work()).isLessThan(10);
  }

  @Test
  void checkpointStopsASearchInTheMiddle() {
    AtomicInteger calls = new AtomicInteger();
    Runnable checkpoint =
        () -> {
          if (calls.incrementAndGet() == 3) {
            throw new CancellationException();
          }
        };
    ShortestPaths paths = new ShortestPaths(ring(), 1 << 20, checkpoint);
    assertThatThrownBy(() -> paths.path(1, 0)).isInstanceOf(CancellationException.class);
  }

  private static GraphIndex ring() {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < RING; node++) {
      builder.addNode("v");
    }
    for (int node = 0; node < RING; node++) {
      builder.addEdge(node, (node + 1) % RING, "next");
    }
    return GraphIndex.of(builder.build());
  }
}
