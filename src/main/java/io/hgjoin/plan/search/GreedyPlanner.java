package io.hgjoin.plan.search;

import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.cost.StepCost;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Plans a pattern that has too many states to search: of the states with the same number of edges,
 * only the best few go on.
 */
final class GreedyPlanner {
  private static final int KEPT = 8;

  private GreedyPlanner() {}

  static List<Step> plan(StateGraph graph) {
    int edges = Long.bitCount(graph.end());
    List<Map<Long, PlanPath>> bySize = new ArrayList<>();
    for (int size = 0; size <= edges; size++) {
      bySize.add(new HashMap<>());
    }
    bySize.get(0).put(0L, PlanPath.START);
    Comparator<PlanPath> promise =
        Comparator.comparingDouble(
            path -> path.weight() + StepCost.leastTimeAfter(graph.rows(path.state())));
    for (Map<Long, PlanPath> paths : bySize) {
      for (PlanPath path : paths.values().stream().sorted(promise).limit(KEPT).toList()) {
        for (Step step : graph.steps(path.state())) {
          PlanPath child = path.then(step, graph.weight(step));
          bySize
              .get(Long.bitCount(child.state()))
              .merge(child.state(), child, (a, b) -> a.weight() <= b.weight() ? a : b);
        }
      }
    }
    return Objects.requireNonNull(bySize.get(edges).get(graph.end())).steps();
  }
}
