package io.hgjoin.testing;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.store.RoundTrip;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Indexes of every kind, so that one property test covers them all. */
public final class RandomIndexes {
  private RandomIndexes() {}

  /**
   * An exact index, or one with a budget so small that most labels are approximate; now and then
   * saved and mapped again. Take tags and columns from its own {@link GraphIndex#graph}.
   */
  public static GraphIndex of(Random random, Graph graph) {
    GraphIndex index =
        GraphIndex.of(graph, random.nextBoolean() ? LabelBudget.DEFAULT : small(random, graph));
    if (random.nextInt(4) > 0) {
      return index;
    }
    return saved(index, graph.edgeTypeNames().stream().limit(1).map(Set::of).toList());
  }

  /** The index as it comes back from a file, with labels for these sets of edge types. */
  public static GraphIndex saved(GraphIndex index, List<Set<String>> via) {
    return RoundTrip.of(index, via);
  }

  /** A hop limit that the relation can take: none, or a small one that may be 0 or negative. */
  public static int hops(Random random, Relation relation) {
    return relation.followsPaths() && random.nextBoolean() ? random.nextInt(7) - 1 : Axis.NO_LIMIT;
  }

  /** Room for no interval at all, or for a part of the exact ones. */
  public static LabelBudget small(Random random, Graph graph) {
    int exact = (int) GraphIndex.of(graph).indexBytes();
    return new LabelBudget(random.nextInt(4) == 0 ? 1 : 1 + random.nextInt(Math.max(1, exact - 1)));
  }
}
