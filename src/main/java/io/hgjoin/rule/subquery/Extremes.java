package io.hgjoin.rule.subquery;

import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks the right side of a semi- or anti-join that has one inequality. Some x is greater than a
 * value exactly if the greatest is, so one row for each key of the equalities will do.
 */
final class Extremes {
  private static final Set<SqlKind> INEQUALITIES =
      Set.of(
          SqlKind.LESS_THAN,
          SqlKind.LESS_THAN_OR_EQUAL,
          SqlKind.GREATER_THAN,
          SqlKind.GREATER_THAN_OR_EQUAL,
          SqlKind.NOT_EQUALS);

  private Extremes() {}

  /** The same join over the right side's extremes, or else the join itself. */
  static Join apply(Join join) {
    int width = Algebra.width(join.getLeft());
    ImmutableBitSet left = ImmutableBitSet.range(width);
    List<RexNode> conjuncts = new ArrayList<>();
    List<RexCall> equalities = new ArrayList<>();
    RexCall inequality = null;
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      RexCall test = leftFirst(conjunct, left, Algebra.rex(join));
      if (left.contains(Expressions.fields(conjunct))) {
        conjuncts.add(conjunct);
      } else if (test != null && test.isA(SqlKind.EQUALS)) {
        equalities.add(test);
      } else if (test != null && inequality == null) {
        inequality = test;
      } else {
        return join;
      }
    }
    if (inequality == null) {
      return join;
    }
    List<RexNode> columns = new ArrayList<>();
    equalities.forEach(test -> columns.add(test.operands.get(1)));
    columns.add(inequality.operands.get(1));
    RelNode rows = Algebra.project(join.getRight(), RexUtil.shift(columns, -width));
    List<AggregateCall> calls = new ArrayList<>();
    for (SqlAggFunction function : functions(inequality.getKind())) {
      calls.add(AggregateCalls.of(function, List.of(equalities.size()), rows));
    }
    RelNode extremes =
        AggregateCalls.aggregate(rows, ImmutableBitSet.range(equalities.size()), calls);
    RexBuilder rex = Algebra.rex(join);
    List<RexNode> alternatives = new ArrayList<>();
    List<RexNode> right = RexUtil.shift(Algebra.fields(extremes), width);
    for (int i = 0; i < right.size(); i++) {
      RexCall test = i < equalities.size() ? equalities.get(i) : inequality;
      (i < equalities.size() ? conjuncts : alternatives)
          .add(rex.makeCall(test.getOperator(), test.operands.get(0), right.get(i)));
    }
    conjuncts.add(Conditions.or(rex, alternatives));
    return Algebra.join(join.getLeft(), extremes, join.getJoinType(), conjuncts);
  }

  private static List<SqlAggFunction> functions(SqlKind kind) {
    return switch (kind) {
      case LESS_THAN, LESS_THAN_OR_EQUAL -> List.of(SqlStdOperatorTable.MAX);
      case NOT_EQUALS -> List.of(SqlStdOperatorTable.MIN, SqlStdOperatorTable.MAX);
      default -> List.of(SqlStdOperatorTable.MIN);
    };
  }

  /** A conjunct as a comparison of a value of the left side with one of the right, if it is one. */
  private static @Nullable RexCall leftFirst(
      RexNode conjunct, ImmutableBitSet left, RexBuilder rex) {
    if (!conjunct.isA(SqlKind.EQUALS) && !conjunct.isA(INEQUALITIES)) {
      return null;
    }
    RexCall call = (RexCall) conjunct;
    RexCall test =
        left.contains(Expressions.fields(call.operands.get(0)))
            ? call
            : (RexCall) requireNonNull(RexUtil.invert(rex, call));
    RexNode own = test.operands.get(0);
    RexNode other = test.operands.get(1);
    return left.contains(Expressions.fields(own))
            && !left.intersects(Expressions.fields(other))
            && RexUtil.isDeterministic(own)
            && Expressions.isHarmless(other)
            && Expressions.isPlain(other.getType())
            && Comparison.commonType(own.getType(), other.getType()) != null
        ? test
        : null;
  }
}
