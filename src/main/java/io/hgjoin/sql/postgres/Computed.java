package io.hgjoin.sql.postgres;

import io.hgjoin.sql.function.BoxedFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;

/** An operator of this package. Neither Calcite's lookup nor its convertlets see its calls. */
public abstract class Computed extends SqlFunction implements BoxedFunction {
  Computed(String name) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
  }

  /** The expression for a validated call of this type. */
  public abstract RexNode convert(SqlCall call, RelDataType type, SqlRexContext context);

  @Override
  public void validateCall(
      SqlCall call,
      SqlValidator validator,
      SqlValidatorScope scope,
      SqlValidatorScope operandScope) {
    call.getOperandList().forEach(operand -> operand.validateExpr(validator, operandScope));
    validateQuantifier(validator, call);
  }
}
