package io.hgjoin.rule.rewrite;

import io.hgjoin.rule.gather.JoinTree;
import java.util.List;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.rules.CoreRules;

/**
 * Moves filters below outer joins, aggregates and unions by Calcite's own rules, so that they reach
 * the patterns there. Volcano would do so only after those were gathered, too late to narrow a
 * list.
 */
final class FilterPushDown {
  private static final HepProgram RULES =
      HepProgram.builder()
          .addRuleCollection(
              List.of(
                  CoreRules.FILTER_INTO_JOIN,
                  CoreRules.JOIN_CONDITION_PUSH,
                  CoreRules.FILTER_MERGE,
                  CoreRules.FILTER_PROJECT_TRANSPOSE,
                  CoreRules.FILTER_AGGREGATE_TRANSPOSE,
                  CoreRules.FILTER_SET_OP_TRANSPOSE))
          .build();

  private FilterPushDown() {}

  static RelNode apply(RelNode rel) {
    if (!isWorthIt(rel, false)) {
      return rel;
    }
    HepPlanner planner = new HepPlanner(RULES, null, true, null, RelOptCostImpl.FACTORY);
    planner.setRoot(rel);
    return planner.findBestExp();
  }

  /** Whether a condition stands above something that a {@link JoinTree} does not see through. */
  private static boolean isWorthIt(RelNode rel, boolean belowCondition) {
    boolean isBarrier =
        rel instanceof Aggregate
            || rel instanceof SetOp
            || (rel instanceof Join join
                && join.getJoinType() != JoinRelType.INNER
                && !JoinTree.isSemi(join));
    boolean below = belowCondition || rel instanceof Filter || rel instanceof Join;
    return (isBarrier && belowCondition)
        || rel.getInputs().stream().anyMatch(input -> isWorthIt(input, below));
  }
}
