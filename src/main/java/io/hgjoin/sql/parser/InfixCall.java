package io.hgjoin.sql.parser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One use of an infix form, while the parser sorts out precedence. What it leaves in the tree is a
 * call to the schema's function, so a validator needs no operator table of ours.
 */
final class InfixCall extends SqlBinaryOperator {
  /** That of BETWEEN and LIKE: tighter than a comparison, looser than arithmetic. */
  private static final int PRECEDENCE = 32;

  private final boolean negated;
  private final List<SqlNode> furtherOperands;

  /** The further operands are passed to the function after the two that stand around the word. */
  InfixCall(String function, boolean negated, List<SqlNode> furtherOperands) {
    super(function, SqlKind.OTHER, PRECEDENCE, true, null, null, null);
    this.negated = negated;
    this.furtherOperands = List.copyOf(furtherOperands);
  }

  /** The array that VIA stands for. Calcite infers no type for a {@code ?} or NULL in an array. */
  static SqlNode edgeTypes(SqlParserPos pos, List<SqlNode> types) {
    List<SqlNode> typed = new ArrayList<>();
    for (SqlNode type : types) {
      SqlParserPos at = type.getParserPosition();
      SqlNode text = new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.VARCHAR, at), at);
      boolean isOpen = type instanceof SqlDynamicParam || SqlUtil.isNullLiteral(type, false);
      typed.add(isOpen ? SqlStdOperatorTable.CAST.createCall(at, type, text) : type);
    }
    return SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(pos, typed);
  }

  @Override
  public SqlCall createCall(
      @Nullable SqlLiteral qualifier, SqlParserPos pos, @Nullable SqlNode... operands) {
    List<SqlNode> all = new ArrayList<>(Arrays.asList(operands));
    all.addAll(furtherOperands);
    SqlCall call = call(getName(), pos, all);
    return negated ? SqlStdOperatorTable.NOT.createCall(pos, call) : call;
  }

  /** A call of the function that the validator finds by this name. */
  static SqlCall call(String name, SqlParserPos pos, List<SqlNode> operands) {
    SqlOperator function =
        new SqlUnresolvedFunction(
            new SqlIdentifier(name, pos),
            null,
            null,
            null,
            null,
            SqlFunctionCategory.USER_DEFINED_FUNCTION);
    return function.createCall(pos, operands);
  }
}
