package io.hgjoin.prepare.validate;

import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlVisitor;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Static;
import org.jspecify.annotations.Nullable;

/**
 * OVER. Unlike Calcite's, it takes an aggregate function with FILTER, and sub-queries that have
 * windows of their own. It is no {@link SqlOverOperator}, which Calcite refuses even within a
 * sub-query of HAVING.
 */
final class Over extends SqlBinaryOperator {
  private static final Set<SqlKind> NEVER_NULL =
      Set.of(
          SqlKind.COUNT,
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST);
  private static final Set<SqlKind> NULL_TREATMENTS =
      Set.of(SqlKind.IGNORE_NULLS, SqlKind.RESPECT_NULLS);
  private static final SqlOperator CALCITE = SqlStdOperatorTable.OVER;

  static final Over INSTANCE = new Over();

  private Over() {
    super(
        CALCITE.getName(),
        SqlKind.OVER,
        CALCITE.getLeftPrec(),
        true,
        CALCITE.getReturnTypeInference(),
        null,
        CALCITE.getOperandTypeChecker());
  }

  @Override
  public void validateCall(
      SqlCall call,
      SqlValidator validator,
      SqlValidatorScope scope,
      SqlValidatorScope operandScope) {
    SqlCall function = call.operand(0);
    if (function.getKind() == SqlKind.FILTER) {
      SqlNode condition = function.operand(1);
      condition.validateExpr(validator, scope);
      if (!SqlTypeUtil.inBooleanFamily(validator.deriveType(scope, condition))) {
        throw validator.newValidationError(condition, Static.RESOURCE.condMustBeBoolean("FILTER"));
      }
      function = function.operand(0);
    }
    if (function.getKind() == SqlKind.WITHIN_GROUP) {
      throw Unsupported.at(
          function.getParserPosition(),
          "An aggregate function's own order is not supported with OVER. Put the order in the window.");
    }
    if (holdsWindow(function)) {
      // After a sub-query's window, Calcite forgets that this one's function may hold aggregates.
      function = withoutQueries(function, validator, scope);
    }
    SqlNode window = call.operand(1);
    if (window instanceof SqlWindow written) {
      window =
          NamedWindows.with(
              written,
              withoutQueries(written.getPartitionList(), validator, scope),
              withoutQueries(written.getOrderList(), validator, scope));
    }
    CALCITE.validateCall(
        CALCITE.createCall(call.getParserPosition(), function, window),
        validator,
        scope,
        operandScope);
  }

  private static SqlCall withoutQueries(
      SqlCall function, SqlValidator validator, SqlValidatorScope scope) {
    SqlParserPos pos = function.getParserPosition();
    List<SqlNode> operands =
        function.isA(NULL_TREATMENTS)
            ? List.of(withoutQueries(function.<SqlCall>operand(0), validator, scope))
            : withoutQueries(new SqlNodeList(function.getOperandList(), pos), validator, scope);
    return function.getOperator().createCall(function.getFunctionQuantifier(), pos, operands);
  }

  /** Validates each key that holds a sub-query, and puts a NULL of its type in its place. */
  private static SqlNodeList withoutQueries(
      SqlNodeList keys, SqlValidator validator, SqlValidatorScope scope) {
    SqlNodeList plain = new SqlNodeList(keys.getParserPosition());
    for (SqlNode key : keys) {
      if (holdsQuery(key)) {
        key.validateExpr(validator, scope);
        SqlNode nothing = SqlLiteral.createNull(key.getParserPosition());
        validator.setValidatedNodeType(nothing, validator.deriveType(scope, key));
        plain.add(nothing);
      } else {
        plain.add(key);
      }
    }
    return plain;
  }

  private static boolean holdsWindow(@Nullable SqlNode node) {
    return SyntaxTrees.firstCall(node, SqlWindow.class::isInstance) != null;
  }

  private static boolean holdsQuery(@Nullable SqlNode node) {
    return SyntaxTrees.firstCall(node, call -> call.isA(SqlKind.QUERY)) != null;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    RelDataType type =
        CALCITE.deriveType(
            validator, scope, CALCITE.createCall(call.getParserPosition(), call.getOperandList()));
    SqlCall function = call.operand(0);
    boolean neverNull =
        (function.getKind() == SqlKind.FILTER ? function.<SqlCall>operand(0) : function)
            .isA(NEVER_NULL);
    return validator.getTypeFactory().enforceTypeWithNullability(type, !neverNull);
  }

  @Override
  public <R> void acceptCall(
      SqlVisitor<R> visitor,
      SqlCall call,
      boolean onlyExpressions,
      SqlBasicVisitor.ArgHandler<R> handler) {
    CALCITE.acceptCall(visitor, call, onlyExpressions, handler);
  }
}
