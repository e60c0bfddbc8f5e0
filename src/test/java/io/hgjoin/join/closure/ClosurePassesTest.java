package io.hgjoin.join.closure;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.tally.Folds;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The planner takes these passes only for long lists, so here they are called on short ones. */
class ClosurePassesTest {
  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void sumsAndMaximaAreThoseOfTheListedPairs(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, random.nextInt(10) == 0 ? 1500 : 60);
    GraphIndex index = GraphIndex.of(graph, RandomIndexes.small(random, graph));
    Axis axis = new Axis(index, random.nextBoolean() ? Relation.REACHES : Relation.REACHES_OR_IS);
    boolean down = random.nextBoolean();
    int[] from = random.ints(graph.nodeCount(), 0, Math.max(1, graph.nodeCount())).toArray();
    int[] to = random.ints(graph.nodeCount(), 0, Math.max(1, graph.nodeCount())).toArray();
    Folds values = Folds.maxima(from.length);
    Arrays.setAll(values.words(), row -> random.nextInt(9));

    long[] sums = new long[to.length];
    try (Workspace workspace = new Workspace(1 << 24, 2, () -> {})) {
      ClosureSums.carry(axis, from, values.words(), to, sums, down, workspace);
    }
    Folds maxima = values.blank(to.length);
    ComponentPass.carry(axis, from, values, to, maxima, down);

    Twin twin = new Twin(graph);
    long[] listedSums = new long[to.length];
    long[] listedMaxima = new long[to.length];
    for (int row = 0; row < to.length; row++) {
      for (int other = 0; other < from.length; other++) {
        if (twin.holds(
            axis.relation(), down ? from[other] : to[row], down ? to[row] : from[other])) {
          listedSums[row] += values.words()[other];
          listedMaxima[row] = Math.max(listedMaxima[row], values.words()[other]);
        }
      }
    }
    assertThat(sums).isEqualTo(listedSums);
    assertThat(maxima.words()).isEqualTo(listedMaxima);
  }
}
