package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.Unsupported;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.jspecify.annotations.Nullable;

/**
 * {@code value::type}. It is CAST, except that it rounds to an integer or a decimal, keeps the
 * digits in a NUMERIC of no stated size, and reads and prints truth values and arrays.
 */
final class InfixCast extends Computed {
  static final InfixCast INSTANCE = new InfixCast();

  /** The places of a NUMERIC of no stated size, where the value has none of its own. */
  private static final int PLACES = 16;

  private InfixCast() {
    super("::");
  }

  static SqlNode of(SqlNode value, RelDataType type) {
    SqlParserPos pos = value.getParserPosition();
    return INSTANCE.createCall(pos, value, new SqlDataTypeSpec(spec(type, pos), pos));
  }

  private static SqlTypeNameSpec spec(RelDataType type, SqlParserPos pos) {
    RelDataType element = type.getComponentType();
    return element != null
        ? new SqlCollectionTypeNameSpec(spec(element, pos), SqlTypeName.ARRAY, pos)
        : SqlTypeUtil.isCharacter(type)
            ? new SqlBasicTypeNameSpec(SqlTypeName.VARCHAR, pos)
            : SqlTypeUtil.convertTypeToSpec(type).getTypeNameSpec();
  }

  static boolean isEmptyArray(SqlNode node) {
    return node.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
        && ((SqlCall) node).operandCount() == 0;
  }

  @Override
  public SqlNode rewriteCall(SqlValidator validator, SqlCall call) {
    if (isEmptyArray(call.operand(0))) {
      call.setOperand(0, SqlLiteral.createCharString("{}", call.getParserPosition()));
    }
    return call;
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, operands) ->
        Arrays.fill(
            operands, deriveType(binding.getValidator(), binding.getScope(), binding.getCall()));
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    RelDataTypeFactory types = validator.getTypeFactory();
    RelDataType from = validator.deriveType(scope, call.operand(0));
    SqlDataTypeSpec spec = call.operand(1);
    RelDataType to = spec.deriveType(validator);
    if (spec.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic && basic.getPrecision() < 0) {
      if (SqlTypeUtil.isDecimal(to)) {
        to =
            SqlTypeUtil.isExactNumeric(from)
                ? types.decimalOf(from)
                : types.createSqlType(SqlTypeName.DECIMAL, 38, PLACES);
      } else if (to.getSqlTypeName() == SqlTypeName.TIMESTAMP) {
        to = Shape.MOMENT.type(to, types);
      }
    }
    if (SqlTypeUtil.isArray(to)) {
      to = Shape.ARRAY.type(requireNonNull(to.getComponentType()), types);
    }
    if (!Shape.isOpen(from)
        && conversion(from, to) == null
        && !SqlTypeUtil.canCastFrom(to, from, true)) {
      throw Unsupported.at(
          call.getParserPosition(), "A value of type %s cannot be cast to %s.".formatted(from, to));
    }
    return types.enforceTypeWithNullability(to, from.isNullable() || Shape.isOpen(from));
  }

  @Override
  public RexNode convert(SqlCall call, RelDataType type, SqlRexContext context) {
    return cast(
        context.convertExpression(call.operand(0)),
        type,
        call.getParserPosition(),
        context.getRexBuilder());
  }

  static RexNode cast(RexNode value, RelDataType type, SqlParserPos pos, RexBuilder rex) {
    RelDataType from = value.getType();
    RelDataType to = rex.getTypeFactory().enforceTypeWithNullability(type, from.isNullable());
    if (from.equals(to)) {
      return value;
    } else if (SqlTypeUtil.isNull(from)) {
      return rex.makeNullLiteral(to);
    }
    return conversion(from, to) != null
        ? rex.makeCall(pos, to, INSTANCE, List.of(value))
        : rex.makeAbstractCast(pos, to, value, false);
  }

  @Override
  public Body bind(RexCall call) {
    Function<Object, Object> conversion =
        requireNonNull(conversion(call.operands.get(0).getType(), call.getType()));
    return operands -> operands[0] == null ? null : conversion.apply(operands[0]);
  }

  /** What converts a value where Calcite's CAST does otherwise, or cannot; else null. */
  private static @Nullable Function<Object, Object> conversion(RelDataType from, RelDataType to) {
    boolean isTruth = from.getSqlTypeName() == SqlTypeName.BOOLEAN;
    if (to.getSqlTypeName() == SqlTypeName.VARCHAR && to.getPrecision() < 0) {
      return isTruth
          ? Object::toString
          : SqlTypeUtil.isArray(from)
                  || from.isStruct()
                  || SqlTypeUtil.isApproximateNumeric(from)
                  || from.getSqlTypeName() == SqlTypeName.TIMESTAMP
              ? value -> ValueText.print(value, from)
              : null;
    } else if (SqlTypeUtil.isCharacter(from)) {
      return ValueText.isReadable(to) ? text -> ValueText.read((String) text, to) : null;
    } else if (isTruth && to.getSqlTypeName() == SqlTypeName.INTEGER) {
      return truth -> (Boolean) truth ? 1 : 0;
    } else if (SqlTypeUtil.isIntType(from) && to.getSqlTypeName() == SqlTypeName.BOOLEAN) {
      return number -> ((Number) number).longValue() != 0;
    } else if (SqlTypeUtil.isNumeric(from)
        && !SqlTypeUtil.isIntType(from)
        && SqlTypeUtil.isExactNumeric(to)
        && ValueText.isReadable(to)) {
      RoundingMode ties =
          SqlTypeUtil.isIntType(to) && !SqlTypeUtil.isDecimal(from)
              ? RoundingMode.HALF_EVEN
              : RoundingMode.HALF_UP;
      return number -> ValueText.round(number, to, ties);
    }
    return null;
  }
}
