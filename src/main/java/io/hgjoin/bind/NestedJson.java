package io.hgjoin.bind;

import java.util.Set;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Tells where one JSON function's text goes into another as JSON, and not as a string. */
final class NestedJson {
  private static final Set<SqlOperator> GIVE_JSON =
      Set.of(
          SqlStdOperatorTable.JSON_OBJECT,
          SqlStdOperatorTable.JSON_ARRAY,
          SqlStdOperatorTable.JSON_QUERY,
          SqlStdOperatorTable.JSON_OBJECTAGG,
          SqlStdOperatorTable.JSON_ARRAYAGG);

  private NestedJson() {}

  /** A bound operand of a call, marked as JSON if it is so. */
  static RexNode mark(SqlCall call, int operand, RexNode value, ExpressionBinder expressions) {
    boolean isValue =
        switch (call.getKind()) {
          case JSON_ARRAYAGG -> operand == 0;
          case JSON_OBJECTAGG -> operand == 1;
          default ->
              operand > 0
                  && (call.getOperator().equals(SqlStdOperatorTable.JSON_ARRAY)
                      || (call.getOperator().equals(SqlStdOperatorTable.JSON_OBJECT)
                          && operand % 2 == 0));
        };
    return isValue && givesJson(expressions.definition(call.operand(operand)))
        ? expressions.getRexBuilder().makeCall(SqlStdOperatorTable.JSON_TYPE_OPERATOR, value)
        : value;
  }

  private static boolean givesJson(SqlNode node) {
    return node instanceof SqlCall call
        && (call.isA(Set.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP))
            ? givesJson(call.operand(0))
            : GIVE_JSON.contains(call.getOperator()));
  }
}
