package io.hgjoin.bind;

import io.hgjoin.rel.nested.SubQuery;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Mends what Calcite's convertlets give: integer arithmetic throws on overflow, a decimal result is
 * cast to its type, and a call that may be NULL says so, since the planner relies on that.
 */
final class Soundness extends RexShuttle {
  private static final Set<SqlKind> NEVER_NULL =
      Set.of(
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE,
          SqlKind.IS_DISTINCT_FROM,
          SqlKind.IS_NOT_DISTINCT_FROM,
          SqlKind.ROW,
          SqlKind.ARRAY_VALUE_CONSTRUCTOR,
          SqlKind.MAP_VALUE_CONSTRUCTOR);

  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.DIVIDE, SqlStdOperatorTable.CHECKED_DIVIDE,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  private final RexBuilder rex;

  Soundness(RexBuilder rex) {
    this.rex = rex;
  }

  @Override
  public RexNode visitCall(RexCall call) {
    boolean isCast = call.isA(SqlKind.CAST);
    List<RexNode> operands = visitList(call.operands);
    if (isCast
        && operands.get(0).isA(SqlKind.CAST)
        && operands.get(0).getType().equals(call.getType())) {
      return operands.get(0);
    }
    boolean mayBeNull =
        !call.isA(NEVER_NULL)
            && SubQuery.of(call) == null
            && IntStream.range(0, operands.size())
                .anyMatch(
                    i ->
                        operands.get(i).getType().isNullable()
                            && !(call.isA(SqlKind.CASE) && RexUtil.isCasePredicate(call, i)));
    RelDataType type =
        mayBeNull
            ? rex.getTypeFactory().enforceTypeWithNullability(call.getType(), true)
            : call.getType();
    boolean isInterval =
        SqlTypeUtil.isInterval(type)
            && operands.stream().anyMatch(operand -> SqlTypeUtil.isInterval(operand.getType()));
    SqlOperator operator =
        SqlTypeName.INT_TYPES.contains(type.getSqlTypeName()) || isInterval
            ? CHECKED.getOrDefault(call.getKind(), call.getOperator())
            : call.getOperator();
    RexNode mended =
        rex.makeCall(call.getParserPosition(), type, operator, RexUtil.flatten(operands, operator));
    return SqlTypeUtil.isDecimal(type)
            && !isCast
            && !call.isA(SqlKind.CASE)
            && SubQuery.of(call) == null
        ? rex.makeAbstractCast(call.getParserPosition(), type, mended, false)
        : mended;
  }
}
