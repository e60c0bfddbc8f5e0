package io.hgjoin.rule;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.rel.pattern.HgList;
import io.hgjoin.rel.pattern.HgListFilter;
import io.hgjoin.rel.pattern.HgSortMerge;
import io.hgjoin.rel.pattern.HgSweep;
import io.hgjoin.rel.pattern.LogicalPattern;
import io.hgjoin.rel.pattern.MatchRel;
import io.hgjoin.rel.pattern.PlannedStep;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;

/**
 * Offers each way to end a pattern: one sweep, or a smaller pattern merged with one (section 5.2 of
 * the HGJoin paper), or the other papers' operators. The cost plugin then decides.
 */
final class HgSplitRule extends RelOptRule {
  @SuppressWarnings("deprecation") // A rule with nothing to configure needs no RelRule.Config.
  HgSplitRule() {
    super(operand(LogicalPattern.class, none()), "HgSplitRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    LogicalPattern pattern = call.rel(0);
    pattern.otherPlans().forEach(call::transformTo);
    for (PlannedStep step : pattern.lastSteps()) {
      RelNode sweep = sweep(pattern.getCluster(), step);
      if (step.isFirst()) {
        call.transformTo(sweep);
      } else {
        RelNode earlier = convert(pattern.at(step.step().before()), MatchRel.CONVENTION);
        call.transformTo(new HgSortMerge(earlier, sweep, step));
      }
    }
  }

  private static RelNode sweep(RelOptCluster cluster, PlannedStep step) {
    List<Piece.Side> sides = step.piece().sides();
    List<RelNode> lists = new ArrayList<>();
    for (int side = 0; side < sides.size(); side++) {
      RelNode list = new HgList(cluster, step.pattern(), sides.get(side));
      lists.add(step.cost().isShared(side) ? new HgListFilter(list, step, side) : list);
    }
    return new HgSweep(cluster, lists, step);
  }
}
