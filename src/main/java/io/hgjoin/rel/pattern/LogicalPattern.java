package io.hgjoin.rel.pattern;

import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.search.Splits;
import io.hgjoin.plan.search.StateGraph;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** The matches of some of a pattern's edges, not yet split into operators: a planner's state. */
public final class LogicalPattern extends HgOperator {
  private final SqlPattern pattern;
  private final StateGraph graph;
  private final Set<Step> offered;
  private final long state;

  private LogicalPattern(
      RelOptCluster cluster, SqlPattern pattern, StateGraph graph, Set<Step> offered, long state) {
    super(
        cluster,
        Convention.NONE,
        pattern.matchType(cluster, pattern.pattern().vertices(state)),
        List.of(),
        List.of(pattern, state));
    this.pattern = pattern;
    this.graph = graph;
    this.offered = offered;
    this.state = state;
  }

  /** The whole pattern, with the steps that its planner offers. */
  public static LogicalPattern of(RelOptCluster cluster, SqlPattern pattern) {
    long all = pattern.pattern().allEdges();
    StateGraph graph = new StateGraph(pattern.pattern(), all, pattern.options().memory());
    return new LogicalPattern(
        cluster, pattern, graph, Splits.offered(graph, pattern.options()), all);
  }

  /** The steps that can end in this state. */
  public List<PlannedStep> lastSteps() {
    return offered.stream()
        .filter(step -> step.after() == state)
        .map(step -> PlannedStep.of(pattern, graph, step))
        .toList();
  }

  /** The plans on offer that answer the whole pattern with the other papers' operators. */
  public List<RelNode> otherPlans() {
    if (state != graph.end()) {
      return List.of();
    }
    if (pattern.options().planner() == PlannerOptions.Planner.RJOIN) {
      return List.of(HgRJoin.tree(getCluster(), pattern));
    }
    return Splits.offersSubgraphJoin(graph, pattern.options())
        ? List.of(HgSubgraphJoin.of(getCluster(), pattern))
        : List.of();
  }

  /** An earlier state of the same pattern. */
  public LogicalPattern at(long earlier) {
    return new LogicalPattern(getCluster(), pattern, graph, offered, earlier);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return at(state);
  }

  @Override
  public double rows() {
    return graph.rows(state);
  }

  @Override
  public double time() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("edges", pattern.edgeNames(state));
  }
}
