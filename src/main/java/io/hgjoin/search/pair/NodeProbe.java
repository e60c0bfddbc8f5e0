package io.hgjoin.search.pair;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.IntervalSet;
import io.hgjoin.search.Marks;
import io.hgjoin.search.Search;
import io.hgjoin.search.Search.Direction;
import io.hgjoin.search.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Asks an axis about a single node or pair: from the labels where they tell, else by a search. */
public final class NodeProbe {
  private NodeProbe() {}

  /** Whether a stands in the relation to b. Either may be any number. */
  public static boolean holds(Axis axis, long a, long b) {
    if (axis.relation().isReflexive() && a == b) {
      return true;
    }
    GraphIndex index = axis.index();
    return switch (axis.relation()) {
      case REACHES, REACHES_OR_IS ->
          axis.isLimited() ? distance(index, a, b, axis.hops()) > 0 : index.reaches(a, b);
      case LINKS_TO, LINKS_TO_OR_IS -> index.linksTo(a, b);
      case ON_CYCLE_WITH ->
          index.isNode(a)
              && index.isNode(b)
              && axis.componentOf((int) a) == axis.componentOf((int) b)
              && index.labels().isCyclic(axis.componentOf((int) a));
      case IS -> false;
    };
  }

  /**
   * The number of edges on a shortest path of one or more from a to b; 0 where there is none of at
   * most {@code mostHops}. For many pairs, see {@link ShortestPaths}.
   */
  public static int distance(GraphIndex index, long a, long b, int mostHops) {
    return index.mayReach(a, b)
        ? new PairSearch(index, (int) a, (int) b, () -> {}).run(mostHops)
        : 0;
  }

  /** A node's intervals, as rising and inclusive lo, hi pairs. They are always exact. */
  public static int[] intervals(Axis axis, int node) {
    IntArrayList bounds = new IntArrayList();
    IntervalSet intervals = new IntervalSet();
    if (axis.needsSearch(node)) {
      addFound(axis, node, intervals);
      intervals.drainTo(bounds);
    } else {
      axis.appendIntervals(node, intervals, bounds);
    }
    return bounds.toIntArray();
  }

  private static void addFound(Axis axis, int node, IntervalSet intervals) {
    Search search = Search.between(axis, null, null, () -> {});
    SearchSpace space = SearchSpace.of(axis.index());
    Marks marks = space.marks().take();
    search.run(Direction.FORWARD, new int[] {search.vertexOf(node)}, marks);
    for (int slot = 0; slot < marks.size(); slot++) {
      if (marks.word(slot, 0) != 0) {
        intervals.add(search.firstPost(marks.vertex(slot)), search.lastPost(marks.vertex(slot)));
      }
    }
    space.marks().giveBack(marks);
  }
}
