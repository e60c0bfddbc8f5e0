package io.hgjoin.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.array.KeySort;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.list.IntervalIndex;
import io.hgjoin.list.RankDirectory;
import io.hgjoin.search.pair.NodeProbe;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The labels and their lists against a breadth-first search. */
class LabelsTest {
  @Property(tries = 300, seed = "1")
  void predicatesAgreeWithTheTwin(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 60);
    GraphIndex index = RandomIndexes.of(random, graph);
    Twin twin = new Twin(graph);
    List<String> wrong = new ArrayList<>();
    for (int a = -1; a <= graph.nodeCount(); a++) {
      for (int b = -1; b <= graph.nodeCount(); b++) {
        if (index.reaches(a, b) != twin.reaches(a, b)
            || index.linksTo(a, b) != twin.linksTo(a, b)
            || NodeProbe.distance(index, a, b, Axis.NO_LIMIT) != twin.distance(a, b)) {
          wrong.add(a + " to " + b);
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Property(tries = 400, seed = "2")
  void intervalsHoldEachRelatedNodeOnce(@ForAll long seed, @ForAll Relation relation) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 40);
    GraphIndex index = RandomIndexes.of(random, graph);
    int hops = RandomIndexes.hops(random, relation);
    Axis axis = new Axis(index, relation, hops);
    Twin twin = new Twin(graph);
    int keys = graph.nodeCount() + 2;
    for (int key = 0; key < keys; key++) {
      int a = key;
      int[] bounds = NodeProbe.intervals(axis, a);
      assertThat(IntStream.range(-1, keys).filter(b -> NodeProbe.holds(axis, a, b)).toArray())
          .isEqualTo(
              IntStream.range(-1, keys).filter(b -> twin.holds(relation, hops, a, b)).toArray());
      assertThat(
              IntStream.range(0, bounds.length / 2)
                  .flatMap(i -> IntStream.rangeClosed(bounds[2 * i], bounds[2 * i + 1]))
                  .toArray())
          .isEqualTo(
              IntStream.range(0, keys)
                  .filter(b -> twin.holds(relation, hops, a, b))
                  .map(index::post)
                  .sorted()
                  .toArray());
    }
  }

  @Property(tries = 100, seed = "3")
  void keySortIsStable(@ForAll long seed) {
    Random random = new Random(seed);
    int[] keys = random.ints(random.nextInt(900), 0, 1 << random.nextInt(31)).toArray();
    assertThat(KeySort.order(keys, keys.length))
        .isEqualTo(
            IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }

  @Property(tries = 100, seed = "4")
  void rankDirectoryCountsTheSmallerNumbers(@ForAll long seed) {
    Random random = new Random(seed);
    int[] posts = random.ints(1 + random.nextInt(40), 3, 300).sorted().toArray();
    assertThat(IntStream.range(0, 310).map(new RankDirectory(posts)::rank).toArray())
        .isEqualTo(
            IntStream.range(0, 310)
                .map(post -> (int) Arrays.stream(posts).filter(p -> p < post).count())
                .toArray());
  }

  @Property(tries = 200, seed = "5")
  void intervalIndexFindsEveryOverlap(@ForAll long seed) {
    Random random = new Random(seed);
    int count = random.nextInt(200);
    int[] los = random.ints(count, 0, 300).toArray();
    int[] his = Arrays.stream(los).map(lo -> lo + random.nextInt(40)).toArray();
    IntervalIndex index = new IntervalIndex(los, his, IntStream.range(0, count).toArray(), count);
    int lo = random.nextInt(340);
    int hi = lo + random.nextInt(5);
    List<Integer> found = new ArrayList<>();
    index.overlapping(lo, hi, found::add);
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, count).filter(i -> los[i] <= hi && his[i] >= lo).boxed().toList());
  }

  @Example
  void nodesWithManyEdgesLinkToJustTheirTargets() {
    Graph graph = DenseDag.of(new Random(1), 300, 100);
    GraphIndex index = GraphIndex.of(graph);
    Twin twin = new Twin(graph);
    assertThat(
            IntStream.range(0, 300 * 300)
                .filter(i -> index.linksTo(i / 300, i % 300) != twin.linksTo(i / 300, i % 300)))
        .isEmpty();
  }

  @Example
  void chainOfAMillionNodesOverflowsNoStack() {
    GraphIndex index = GraphIndex.of(chain(1_000_000, 1));
    assertThat(index.reaches(0, 999_999)).isTrue();
    assertThat(index.reaches(999_999, 0)).isFalse();
    assertThat(index.intervalCount()).isEqualTo(999_999);
  }

  @Example
  void coverStaysOptimalWhenPathCountsPassTheLargestDouble() {
    assertThat(GraphIndex.of(chain(5_000, 3)).intervalCount()).isEqualTo(4_999);
  }

  /** Each node has edges to the next {@code span} nodes. */
  private static Graph chain(int nodes, int span) {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode("a");
    }
    for (int node = 0; node < nodes; node++) {
      for (int next = Math.min(node + span, nodes - 1); next > node; next--) {
        builder.addEdge(node, next, "next");
      }
    }
    return builder.build();
  }
}
