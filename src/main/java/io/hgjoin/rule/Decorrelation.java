package io.hgjoin.rule;

import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.apache.calcite.sql2rel.TopDownGeneralDecorrelator;
import org.apache.calcite.tools.RelBuilder;

/**
 * Chooses between Calcite's two decorrelators. The usual one makes leaner plans, but loses rows
 * where the side of a join that may find nothing refers to a query further out, as the inner of two
 * NOT EXISTS does in a relational division. The top-down one is right there.
 */
final class Decorrelation {
  private Decorrelation() {}

  static RelNode apply(RelNode rel, RelBuilder builder) {
    return needsTopDown(rel)
        ? TopDownGeneralDecorrelator.decorrelateQuery(rel, builder)
        : RelDecorrelator.decorrelateQuery(rel, builder);
  }

  private static boolean needsTopDown(RelNode rel) {
    return isBeyondTheUsual(rel) || rel.getInputs().stream().anyMatch(Decorrelation::needsTopDown);
  }

  private static boolean isBeyondTheUsual(RelNode rel) {
    if (rel instanceof Correlate correlate) {
      // Mark joins come with the connection property topDownGeneralDecorrelationEnabled.
      return correlate.getJoinType() == JoinRelType.LEFT_MARK
          || !rel.getVariablesSet().containsAll(RelOptUtil.getVariablesUsed(correlate.getRight()));
    }
    return rel instanceof Join join
        && join.getJoinType() != JoinRelType.INNER
        && !Expressions.isSelfContained(join);
  }
}
