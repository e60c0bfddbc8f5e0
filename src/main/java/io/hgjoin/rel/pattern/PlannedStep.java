package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.cost.StepCost;
import io.hgjoin.plan.search.StateGraph;
import java.util.List;

/**
 * A step with its estimates, which the operators that make it up share.
 *
 * @param fits whether the query's memory allows it
 * @param resultRows the rows after its merge
 */
public record PlannedStep(
    SqlPattern pattern, Step step, StepCost cost, boolean fits, double resultRows) {

  static PlannedStep of(SqlPattern pattern, StateGraph graph, Step step) {
    StepCost cost = graph.cost(step);
    return new PlannedStep(pattern, step, cost, graph.fits(cost), graph.rows(step.after()));
  }

  public Piece piece() {
    return cost.piece();
  }

  public boolean isFirst() {
    return step.before() == 0;
  }

  long vertices(long edges) {
    return pattern.pattern().vertices(edges);
  }

  Object identity() {
    return List.of(pattern, step);
  }
}
