package io.hgjoin.plan.cost;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Pattern;
import java.util.Arrays;
import java.util.List;

/**
 * The nanoseconds of a subgraph join, in the terms of {@link StepCost}, so that the default planner
 * can weigh the one against the other. It follows the candidates through the two phases.
 */
public final class SubgraphCost {
  /** The prices are fitted to the sweeps. At the same estimate, this join runs so much longer. */
  private static final double SURCHARGE = 1.3;

  private final Pattern pattern;
  private final List<Integer> order;

  /** The candidates that each vertex has left. */
  private final double[] candidates;

  /** By place in the order: the rows of each edge's two lists, after the first phase. */
  private final double[] ancestors;

  private final double[] descendants;

  private SubgraphCost(Pattern pattern, List<Integer> order) {
    this.pattern = pattern;
    this.order = order;
    candidates = new double[pattern.vertexCount()];
    Arrays.setAll(candidates, pattern::size);
    ancestors = new double[order.size()];
    descendants = new double[order.size()];
  }

  public static double of(Pattern pattern, List<Integer> order) {
    SubgraphCost cost = new SubgraphCost(pattern, order);
    return SURCHARGE * (cost.findPairs() + cost.trimPairs() + cost.readOut());
  }

  private double findPairs() {
    double time = 0;
    for (int i = 0; i < order.size(); i++) {
      EdgeStatistics edge = statistics(i);
      int a = edge(i).ancestor().vertex();
      int d = edge(i).descendant().vertex();
      double intervals = edge.intervalsRead(candidates[a], candidates[d], isWhole(a));
      time +=
          Price.START.nanos()
              + narrowingTime(a)
              + narrowingTime(d)
              + intervals * Price.MATCH.nanos()
              + Math.min(intervals, candidates[a] * edge.allClasses()) * Price.CLASS.nanos();
      ancestors[i] = candidates[a] * withDescendant(edge, candidates[d]);
      descendants[i] = candidates[d] * withAncestor(edge, candidates[a]);
      candidates[a] = ancestors[i];
      candidates[d] = descendants[i];
      time += ancestors[i] * Price.FILTER.nanos() + descendants[i] * Price.PROBE.nanos();
    }
    return time;
  }

  private boolean isWhole(int vertex) {
    return candidates[vertex] == pattern.size(vertex);
  }

  private double narrowingTime(int vertex) {
    double copy = isWhole(vertex) ? 0 : candidates[vertex] * Price.FILTER.nanos();
    return copy + pattern.size(vertex) * Price.READ.nanos();
  }

  private double trimPairs() {
    double time = Price.START.nanos();
    for (int i = order.size() - 1; i >= 0; i--) {
      EdgeStatistics edge = statistics(i);
      int a = edge(i).ancestor().vertex();
      int d = edge(i).descendant().vertex();
      double ranges = ancestors[i] * ratio(edge.ranges(), edge.ancestorsMatched());
      time += (ancestors[i] + ranges) * Price.FILTER.nanos() + descendants[i] * Price.PROBE.nanos();
      double ofAncestors = ratio(candidates[a], ancestors[i]);
      double ofDescendants = ratio(candidates[d], descendants[i]);
      double pairs = Math.max(ancestors[i], descendants[i]);
      candidates[a] *= Math.min(1, ofDescendants * ratio(pairs, ancestors[i]));
      candidates[d] *= Math.min(1, ofAncestors * ratio(pairs, descendants[i]));
    }
    return time;
  }

  /** Only a cycle makes tuples that lead to no match, and each is read until the cycle closes. */
  private double readOut() {
    double time = 0;
    long done = 0;
    double tuples = candidates[edge(0).ancestor().vertex()];
    for (int i = 0; i < order.size(); i++) {
      long added = edge(i).vertices() & ~pattern.vertices(done);
      done |= 1L << order.get(i);
      if (added == 0) {
        time += tuples * 3 * Price.PROBE.nanos();
      } else {
        time += tuples * Price.SORT.nanos();
      }
      if (added == 1L << edge(i).ancestor().vertex()) {
        int a = edge(i).ancestor().vertex();
        time += candidates[a] * Price.OPEN_AND_CLOSE.nanos();
      }
      tuples = tuples(done);
      if (i + 1 == order.size() || (edge(i + 1).vertices() & ~pattern.vertices(done)) != 0) {
        time += tuples * Long.bitCount(pattern.vertices(done)) * Price.OUT.nanos();
      }
    }
    return time;
  }

  /** The matches of some edges among the candidates that are left. */
  private double tuples(long edges) {
    double tuples = pattern.rows(edges);
    long reached = pattern.vertices(edges);
    for (int e : Edge.members(pattern.allEdges() & ~edges)) {
      Edge edge = pattern.edges().get(e);
      int a = edge.ancestor().vertex();
      int d = edge.descendant().vertex();
      if ((edge.vertices() & reached) == 1L << a) {
        tuples *= withDescendant(pattern.statistics(e), pattern.size(d));
      } else if ((edge.vertices() & reached) == 1L << d) {
        tuples *= withAncestor(pattern.statistics(e), pattern.size(a));
      }
    }
    return tuples;
  }

  /** The share of the ancestors that match one of so many descendants. */
  private static double withDescendant(EdgeStatistics edge, double descendants) {
    return Math.min(edge.ancestorsMatched(), edge.selectivity() * descendants);
  }

  private static double withAncestor(EdgeStatistics edge, double ancestors) {
    return Math.min(edge.descendantsMatched(), edge.selectivity() * ancestors);
  }

  private static double ratio(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
  }

  private Edge edge(int place) {
    return pattern.edges().get(order.get(place));
  }

  private EdgeStatistics statistics(int place) {
    return pattern.statistics(order.get(place));
  }
}
