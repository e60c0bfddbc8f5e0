package io.hgjoin.rule.subquery;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.rule.gather.Expressions;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.apache.calcite.sql2rel.TopDownGeneralDecorrelator;
import org.apache.calcite.tools.RelBuilder;

/**
 * Chooses between Calcite's two decorrelators. The usual one makes leaner plans, but loses rows
 * where the side of a join that may find nothing refers to a query further out, as the inner of two
 * NOT EXISTS does in a relational division. The top-down one is right there.
 */
public final class Decorrelation {
  private Decorrelation() {}

  public static RelNode apply(RelNode rel, RelBuilder builder) {
    if (anywhere(rel, Decorrelation::bindsTwice)) {
      throw new HgJoinException(
          "Calcite cannot plan a sub-query whose select list has several sub-queries that refer"
              + " to a query further out. Move them to the select list of that query.");
    }
    return anywhere(rel, Correlate.class::isInstance)
            && anywhere(rel, Decorrelation::isBeyondTheUsual)
        ? TopDownGeneralDecorrelator.decorrelateQuery(rel, builder)
        : RelDecorrelator.decorrelateQuery(rel, builder);
  }

  private static boolean anywhere(RelNode rel, Predicate<RelNode> test) {
    return test.test(rel) || rel.getInputs().stream().anyMatch(input -> anywhere(input, test));
  }

  /** Calcite forgets what {@link VariableScopes} declared once it has removed one sub-query. */
  private static boolean bindsTwice(RelNode rel) {
    return rel instanceof Correlate outer
        && anywhere(
            outer.getRight(),
            below ->
                below instanceof Correlate inner
                    && inner.getCorrelationId().equals(outer.getCorrelationId()));
  }

  private static boolean isBeyondTheUsual(RelNode rel) {
    if (rel instanceof Correlate correlate) {
      // Mark joins come with the connection property topDownGeneralDecorrelationEnabled.
      return correlate.getJoinType() == JoinRelType.LEFT_MARK
          || !rel.getVariablesSet().containsAll(RelOptUtil.getVariablesUsed(correlate.getRight()));
    }
    if (rel instanceof Aggregate aggregate && aggregate.getInput() instanceof Project input) {
      // An uncorrelated EXISTS. The usual one drops constant keys, and so makes a row of no rows.
      return aggregate.getGroupCount() > 0
          && aggregate.getGroupSet().asList().stream()
              .allMatch(key -> input.getProjects().get(key) instanceof RexLiteral)
          && Expressions.isSelfContained(aggregate);
    }
    return rel instanceof Join join
        && join.getJoinType() != JoinRelType.INNER
        && !Expressions.isSelfContained(join);
  }
}
