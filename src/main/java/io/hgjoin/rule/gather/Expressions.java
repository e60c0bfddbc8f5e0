package io.hgjoin.rule.gather;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** What the rewrites ask of expressions. */
public final class Expressions {
  private Expressions() {}

  /** Whether they can be moved and copied: each depends on one row alone, and always alike. */
  public static boolean areMovable(List<RexNode> expressions) {
    return expressions.stream()
        .allMatch(
            expression ->
                RexUtil.isDeterministic(expression)
                    && !RexOver.containsOver(expression)
                    && RexUtil.SubQueryFinder.find(expression) == null);
  }

  /** Whether our operators can compute them, which takes no correlation variable either. */
  public static boolean areSelfContained(List<RexNode> expressions) {
    return areMovable(expressions) && expressions.stream().noneMatch(RexUtil::containsCorrelation);
  }

  /** Whether a tree can be compiled apart from the plan around it. */
  public static boolean isSelfContained(RelNode rel) {
    return RelOptUtil.getVariablesUsed(rel).isEmpty();
  }

  public static ImmutableBitSet fields(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression);
  }

  /** An expression with each field replaced. */
  public static RexNode substitute(RexNode expression, List<RexNode> fields) {
    return expression.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef ref) {
            return fields.get(ref.getIndex());
          }
        });
  }
}
