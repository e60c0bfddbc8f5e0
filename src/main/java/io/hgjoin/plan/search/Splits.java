package io.hgjoin.plan.search;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.cost.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The ways to split a pattern that a planner leaves for Calcite to choose from. */
public final class Splits {
  /** Volcano spends about a tenth of a millisecond on each step that it is offered. */
  private static final int MOST_OFFERED = 100;

  /** Up to this many edges, the optimal plan is found in a few milliseconds. */
  private static final int MOST_OPTIMAL_EDGES = 8;

  private static final Set<Integer> SAFE_RULES = Set.of(1, 2);

  private Splits() {}

  /** Steps that hold at least one whole plan; none from a planner with operators of its own. */
  public static Set<Step> offered(StateGraph graph, PlannerOptions options) {
    return switch (options.planner()) {
      case CALCITE -> forVolcano(graph);
      case SHORTEST_PATH ->
          new LinkedHashSet<>(ShortestPathPlanner.plan(graph, options.rules(), options.fanout()));
      case RJOIN, HOLISTIC -> Set.of();
    };
  }

  /** Whether the subgraph join is on offer. By default, a pattern that is one piece is swept. */
  public static boolean offersSubgraphJoin(StateGraph graph, PlannerOptions options) {
    return switch (options.planner()) {
      case CALCITE -> graph.steps(0).stream().noneMatch(step -> step.after() == graph.end());
      case HOLISTIC -> true;
      case SHORTEST_PATH, RJOIN -> false;
    };
  }

  /** A good plan for some of a pattern's edges, for an operator that runs it by itself. */
  public static List<Piece> pieces(Pattern pattern, long edges, PlannerOptions options) {
    return search(new StateGraph(pattern, edges, options.memory())).stream()
        .map(step -> pattern.piece(step.piece()))
        .toList();
  }

  private static List<Step> search(StateGraph graph) {
    return Long.bitCount(graph.end()) <= MOST_OPTIMAL_EDGES
        ? ShortestPathPlanner.plan(graph, SAFE_RULES, 1)
        : GreedyPlanner.plan(graph);
  }

  /** Every step, or if those are too many, the steps of a plan that a search has found. */
  private static Set<Step> forVolcano(StateGraph graph) {
    Set<Step> steps = new LinkedHashSet<>();
    Set<Long> seen = new HashSet<>();
    Deque<Long> pending = new ArrayDeque<>(List.of(0L));
    while (!pending.isEmpty() && steps.size() <= MOST_OFFERED) {
      for (Step step : graph.steps(pending.remove())) {
        steps.add(step);
        if (seen.add(step.after())) {
          pending.add(step.after());
        }
      }
    }
    return steps.size() <= MOST_OFFERED ? steps : new LinkedHashSet<>(search(graph));
  }
}
