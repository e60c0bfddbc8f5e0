package io.hgjoin.prepare.validate;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.util.Optionality;
import org.apache.calcite.util.Util;

/** The aggregate functions that our driver has beyond, or in place of, Calcite's standard ones. */
final class OwnAggregates {
  private static final SqlOperator STRING_AGG =
      SqlBasicAggFunction.create(
              SqlKind.STRING_AGG,
              ReturnTypes.VARCHAR.andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.CHARACTER.or(OperandTypes.CHARACTER_CHARACTER))
          .withFunctionType(SqlFunctionCategory.SYSTEM)
          .withGroupOrder(Optionality.OPTIONAL);

  private static final SqlOperator ARRAY_AGG =
      SqlBasicAggFunction.create(
              SqlKind.ARRAY_AGG,
              ReturnTypes.TO_ARRAY.andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.ANY)
          .withFunctionType(SqlFunctionCategory.SYSTEM)
          .withAllowsNullTreatment(true)
          .withGroupOrder(Optionality.OPTIONAL);

  /** Calcite's cannot stand within a window function. */
  private static final SqlOperator GROUPING =
      SqlBasicAggFunction.create(SqlKind.GROUPING, ReturnTypes.BIGINT, OperandTypes.ONE_OR_MORE)
          .withFunctionType(SqlFunctionCategory.SYSTEM);

  static final SqlOperatorTable TABLE = SqlOperatorTables.of(STRING_AGG, ARRAY_AGG);

  /** Calcite's has the type of the values, and so cuts the point between two integers short. */
  private static final SqlOperator PERCENTILE_CONT =
      percentile(SqlKind.PERCENTILE_CONT, ReturnTypes.DOUBLE);

  /** Calcite's has no type under FILTER. */
  private static final SqlOperator PERCENTILE_DISC =
      percentile(SqlKind.PERCENTILE_DISC, OwnAggregates::typeOfValues);

  private OwnAggregates() {}

  private static SqlOperator percentile(SqlKind kind, SqlReturnTypeInference type) {
    return SqlBasicAggFunction.create(
            kind,
            type.andThen(SqlTypeTransforms.FORCE_NULLABLE),
            OperandTypes.UNIT_INTERVAL_NUMERIC_LITERAL)
        .withFunctionType(SqlFunctionCategory.SYSTEM)
        .withGroupOrder(Optionality.MANDATORY)
        .withPercentile(true)
        .withAllowsFraming(false);
  }

  private static RelDataType typeOfValues(SqlOperatorBinding binding) {
    RelDataType known =
        binding instanceof SqlCallBinding call
            ? call.getValidator().getValidatedNodeTypeIfKnown(call.getCall())
            : null;
    return known != null ? known : binding.getCollationType();
  }

  /** Ours, if one replaces this operator. */
  static SqlOperator replace(SqlOperator operator) {
    return switch (operator.getKind()) {
      case PERCENTILE_CONT -> PERCENTILE_CONT;
      case PERCENTILE_DISC -> PERCENTILE_DISC;
      case GROUPING -> operator.getName().equals(GROUPING.getName()) ? GROUPING : operator;
      case OVER -> Over.INSTANCE;
      case STRING_AGG -> STRING_AGG;
      case ARRAY_AGG -> ARRAY_AGG;
      default -> operator;
    };
  }

  /** A call with our operator, in which an ORDER BY among the operands has become WITHIN GROUP. */
  static SqlCall rewrite(SqlBasicCall call) {
    SqlOperator operator = replace(call.getOperator());
    call.setOperator(operator);
    List<SqlNode> operands = call.getOperandList();
    if ((operator.equals(STRING_AGG) || operator.equals(ARRAY_AGG))
        && Util.last(operands) instanceof SqlNodeList order) {
      SqlParserPos pos = call.getParserPosition();
      return SqlStdOperatorTable.WITHIN_GROUP.createCall(
          pos,
          operator.createCall(call.getFunctionQuantifier(), pos, Util.skipLast(operands)),
          order);
    }
    return call;
  }
}
