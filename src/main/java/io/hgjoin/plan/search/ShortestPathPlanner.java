package io.hgjoin.plan.search;

import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.cost.StepCost;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Dijkstra's algorithm on the state graph (section 5.2 of the HGJoin paper), with the rules that
 * speed it up (section 5.3). Rules 1 and 2 keep the plan optimal; Rules 3 and 4 may not.
 */
public final class ShortestPathPlanner {
  private final StateGraph graph;
  private final Set<Integer> rules;
  private final int fanout;
  private final Map<Long, PlanPath> shortest = new HashMap<>();
  private final PriorityQueue<PlanPath> frontier =
      new PriorityQueue<>(
          Comparator.comparingDouble(PlanPath::weight).thenComparingLong(PlanPath::state));

  private ShortestPathPlanner(StateGraph graph, Set<Integer> rules, int fanout) {
    this.graph = graph;
    this.rules = rules;
    this.fanout = fanout;
  }

  /** The plan under these rules; a greedy one where the states are too many to search. */
  public static List<Step> plan(StateGraph graph, Set<Integer> rules, int fanout) {
    return graph.isExhaustive()
        ? new ShortestPathPlanner(graph, rules, fanout).search()
        : GreedyPlanner.plan(graph);
  }

  private List<Step> search() {
    insert(PlanPath.START);
    while (!frontier.isEmpty()) {
      PlanPath path = frontier.remove();
      PlanPath complete = shortest.get(graph.end());
      if (rules.contains(1) && complete != null && path.weight() >= complete.weight()) {
        break;
      }
      PlanPath best = shortest.get(path.state());
      if (best != null && path.weight() <= best.weight() && !expand(path) && rules.contains(2)) {
        // Rule 2: it lies on no shortest path. Only its weight stays, so that it is not met anew.
        shortest.put(path.state(), new PlanPath(path.state(), path.weight(), null));
      }
    }
    PlanPath complete = shortest.get(graph.end());
    return complete == null ? GreedyPlanner.plan(graph) : complete.steps();
  }

  /** Relaxes the steps from a state, and says whether it is the end or any step was a gain. */
  private boolean expand(PlanPath path) {
    List<Step> steps = graph.steps(path.state());
    if (rules.contains(4)) {
      steps.sort(Comparator.comparingDouble(this::rowsPerEdge));
    }
    boolean useful = path.state() == graph.end();
    int expansions = 0;
    for (Step step : steps) {
      if (rules.contains(4) && expansions == fanout) {
        break;
      }
      PlanPath child = path.then(step, graph.weight(step));
      if (child.weight() == Double.POSITIVE_INFINITY) {
        continue;
      }
      expansions++;
      PlanPath known = shortest.get(child.state());
      if ((known == null || child.weight() < known.weight())
          && !(rules.contains(3) && hasDescendant(child))) {
        insert(child);
        useful = true;
      }
    }
    return useful;
  }

  /** Rule 4's selectivity. A step that ends the plan leaves no intermediate rows at all. */
  private double rowsPerEdge(Step step) {
    return step.after() == graph.end()
        ? -1
        : graph.rows(step.after()) / Long.bitCount(step.piece());
  }

  /**
   * Rule 3. The paper takes it that a later state, once known, is cheaper reached as it was than by
   * way of this one; here the weights must bear that out.
   */
  private boolean hasDescendant(PlanPath child) {
    double detour = child.weight() + StepCost.leastTimeAfter(graph.rows(child.state()));
    for (PlanPath known : frontier) {
      if (known.state() != child.state()
          && (child.state() & ~known.state()) == 0
          && known.weight() <= detour) {
        return true;
      }
    }
    return false;
  }

  private void insert(PlanPath path) {
    shortest.put(path.state(), path);
    frontier.add(path);
  }
}
