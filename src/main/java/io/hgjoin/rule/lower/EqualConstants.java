package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;
import static io.hgjoin.rule.logical.Algebra.withInputs;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.relational.HgShared;
import io.hgjoin.rule.logical.ConditionPlacement;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Carries constants across a join's equalities: from {@code a.x = b.y} and {@code a.x = 5} it adds
 * {@code b.y = 5}, which can then move down into a grouping, or become a look-up.
 */
final class EqualConstants {
  /** Each round carries a constant across at least one more join of a chain. */
  private static final int MOST_ROUNDS = 4;

  private EqualConstants() {}

  /** The conditions have been placed, and are so again afterwards. */
  static RelNode apply(RelNode root) {
    RelNode plan = root;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      RelNode carried = carry(plan);
      if (carried.equals(plan)) {
        break;
      }
      plan = ConditionPlacement.apply(carried);
    }
    return plan;
  }

  private static RelNode carry(RelNode given) {
    RelNode rel = given instanceof HgShared ? given : mapInputs(given, EqualConstants::carry);
    if (!(rel instanceof LogicalJoin join)) {
      return rel;
    }
    JoinRelType type = join.getJoinType();
    RelNode left = join.getLeft();
    RelNode right = join.getRight();
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      int a = field(conjunct, 0);
      int b = field(conjunct, 1);
      int leftField = Math.min(a, b);
      int rightField = Math.max(a, b) - width(left);
      if (leftField < 0 || leftField >= width(left) || rightField < 0) {
        continue;
      }
      if (!type.generatesNullsOnLeft()) {
        right = restrict(right, rightField, constant(left, leftField));
      }
      if (!type.generatesNullsOnRight() && type != JoinRelType.ANTI) {
        left = restrict(left, leftField, constant(right, rightField));
      }
    }
    return withInputs(rel, List.of(left, right));
  }

  /** The field that is one operand of an equality, or -1. */
  private static int field(RexNode conjunct, int operand) {
    return conjunct.isA(SqlKind.EQUALS)
            && Comparison.withoutWidening(((RexCall) conjunct).operands.get(operand))
                instanceof RexInputRef ref
        ? ref.getIndex()
        : -1;
  }

  private static RelNode restrict(RelNode rel, int field, @Nullable RexNode constant) {
    if (constant == null || constant(rel, field) != null) {
      return rel;
    }
    RexNode equality =
        rex(rel).makeCall(SqlStdOperatorTable.EQUALS, rex(rel).makeInputRef(rel, field), constant);
    return Comparison.of(equality) == null ? rel : filter(rel, List.of(equality));
  }

  /** The literal or the statement's parameter that a field equals in every row, if one is known. */
  private static @Nullable RexNode constant(RelNode rel, int field) {
    if (rel instanceof LogicalFilter filter) {
      for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
        Comparison comparison = Comparison.of(conjunct);
        if (comparison != null
            && comparison.field() == field
            && comparison.kind() == SqlKind.EQUALS
            && isFixed(comparison.constant())) {
          return comparison.constant();
        }
      }
      return constant(filter.getInput(), field);
    } else if (rel instanceof LogicalProject project) {
      return Comparison.withoutWidening(project.getProjects().get(field)) instanceof RexInputRef ref
          ? constant(project.getInput(), ref.getIndex())
          : null;
    } else if (rel instanceof LogicalAggregate aggregate) {
      return Aggregate.isSimple(aggregate) && field < aggregate.getGroupCount()
          ? constant(aggregate.getInput(), aggregate.getGroupSet().nth(field))
          : null;
    } else if (rel instanceof LogicalJoin join) {
      int leftWidth = width(join.getLeft());
      JoinRelType type = join.getJoinType();
      if (field < leftWidth) {
        return type.generatesNullsOnLeft() ? null : constant(join.getLeft(), field);
      }
      return type.generatesNullsOnRight() ? null : constant(join.getRight(), field - leftWidth);
    }
    return null;
  }

  private static boolean isFixed(@Nullable RexNode constant) {
    RexNode bare = constant == null ? null : RexUtil.removeCast(constant);
    return bare instanceof RexLiteral
        || (bare instanceof RexDynamicParam parameter && OuterValue.ordinal(parameter) < 0);
  }
}
