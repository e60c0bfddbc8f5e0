package io.hgjoin.plan.search;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.cost.SubgraphCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The order in which a subgraph join takes a pattern's edges. The paper has no planner, since it
 * reads all lists at once; here the order is the cheapest of a few greedy ones.
 *
 * @param time the join's estimated nanoseconds
 */
public record SubgraphPlan(List<Integer> order, double time) {
  private static final int MOST_TRIED = 12;

  /** Tries each of the edges with the fewest matches as the first. */
  public static SubgraphPlan of(Pattern pattern) {
    return IntStream.range(0, pattern.edges().size())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> pattern.rows(1L << e)))
        .limit(MOST_TRIED)
        .map(first -> orderFrom(first, pattern))
        .map(order -> new SubgraphPlan(order, SubgraphCost.of(pattern, order)))
        .min(Comparator.comparingDouble(SubgraphPlan::time))
        .orElseThrow();
  }

  /**
   * Closes each cycle as soon as it can, and else adds the vertex that leaves the fewest tuples.
   */
  private static List<Integer> orderFrom(int first, Pattern pattern) {
    List<Integer> order = new ArrayList<>(List.of(first));
    for (long done = 1L << first; done != pattern.allEdges(); ) {
      long reached = pattern.vertices(done);
      int[] left = Edge.members(pattern.allEdges() & ~done);
      int next =
          Arrays.stream(left)
              .filter(e -> (pattern.edges().get(e).vertices() & reached) != 0)
              .boxed()
              .min(Comparator.comparingDouble(e -> growth(pattern, e, reached)))
              .orElseThrow();
      order.add(next);
      done |= 1L << next;
    }
    return order;
  }

  /** The tuples that one becomes; negative, and so first, for an edge that adds no vertex. */
  private static double growth(Pattern pattern, int edge, long reached) {
    long added = pattern.edges().get(edge).vertices() & ~reached;
    double selectivity = pattern.statistics(edge).selectivity();
    return added == 0
        ? selectivity - 2
        : selectivity * pattern.size(Long.numberOfTrailingZeros(added));
  }

  /** The vertices at which cycles are split: the later end of each edge that closes one. */
  public long splitVertices(Pattern pattern) {
    long split = 0;
    long reached = 0;
    long latest = 0;
    for (int e : order) {
      long added = pattern.edges().get(e).vertices() & ~reached;
      if (added == 0) {
        split |= latest;
      } else {
        latest = reached == 0 ? 1L << pattern.edges().get(e).descendant().vertex() : added;
      }
      reached |= added;
    }
    return split;
  }
}
