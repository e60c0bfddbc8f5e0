package io.hgjoin.rule.gather;

import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.SubQuery;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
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

  /** The field that an expression is, but for casts that widen; or -1. */
  public static int fieldOf(RexNode expression) {
    return Comparison.withoutWidening(expression) instanceof RexInputRef ref ? ref.getIndex() : -1;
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

  /** Whether a tree gives the same rows each time, so that a plan may read it twice. */
  public static boolean isRepeatable(RelNode rel) {
    List<RexNode> calls = new ArrayList<>();
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            calls.add(call);
            return call;
          }
        });
    return calls.stream().allMatch(RexUtil::isDeterministic)
        && SubQuery.callsIn(calls).stream()
            .allMatch(call -> isRepeatable(requireNonNull(SubQuery.of(call)).plan()))
        && rel.getInputs().stream().allMatch(Expressions::isRepeatable);
  }

  /**
   * Whether an expression may be computed for rows that the query would not compute it for: no
   * divisor, text to parse or sub-query can make it fail. An overflow is no reason to list matches.
   */
  public static boolean isHarmless(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return true;
    }
    boolean isTotal =
        switch (call.getKind()) {
          case AND, OR, NOT, CASE, COALESCE, SEARCH, IS_NULL, IS_NOT_NULL -> true;
          case IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> true;
          case LIKE -> call.operandCount() == 2;
          case PLUS, MINUS, TIMES, CHECKED_PLUS, CHECKED_MINUS, CHECKED_TIMES ->
              isSigned(call.getType());
          case CAST ->
              !Comparison.withoutWidening(call).equals(call)
                  || RexUtil.isLosslessCast(call)
                  || (SqlTypeUtil.isApproximateNumeric(call.getType())
                      && SqlTypeUtil.isNumeric(call.operands.get(0).getType()));
          default -> call.isA(SqlKind.BINARY_COMPARISON);
        };
    return isTotal && call.operands.stream().allMatch(Expressions::isHarmless);
  }

  public static boolean isSigned(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return SqlTypeName.INT_TYPES.contains(name)
        || SqlTypeName.APPROX_TYPES.contains(name)
        || name == SqlTypeName.DECIMAL;
  }

  /** Whether our own equality and order are SQL's, for values of this type. */
  public static boolean isPlain(RelDataType type) {
    return isSigned(type)
        || Comparison.isPlainText(type)
        || SqlTypeUtil.isBoolean(type)
        || SqlTypeUtil.isDatetime(type);
  }
}
