package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Words;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The casts among numbers, to text without a bound, and those that change no value. */
final class CastKernels {
  private CastKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    if (!call.isA(SqlKind.CAST) || call.operandCount() != 1) {
      return null;
    }
    RexNode operand = call.operands.get(0);
    RelDataType from = operand.getType();
    RelDataType to = call.getType();
    if (keepsValues(from, to, kernels.cluster().getTypeFactory())) {
      return () -> kernels.compile(operand);
    }
    ValueType held = ValueTypes.of(to);
    if (NumberKernels.isInteger(from) && NumberKernels.isInteger(to)) {
      return () -> integers(kernels.words(operand, held), held);
    } else if (held == ValueType.DOUBLE && SqlTypeUtil.isNumeric(from)) {
      return () -> kernels.words(operand, held)::apply;
    } else if (SqlTypeUtil.isDecimal(to)
        && (SqlTypeUtil.isDecimal(from) || NumberKernels.isInteger(from))) {
      return () -> DecimalKernels.cast(operand, to, kernels);
    } else if (SqlTypeUtil.isCharacter(from)
        && (held == ValueType.INT || held == ValueType.LONG)
        && NumberKernels.isInteger(to)) {
      return () ->
          kernels.strict(
              operand,
              text ->
                  held == ValueType.INT
                      ? (Object) SqlFunctions.toInt((String) text)
                      : (Object) SqlFunctions.toLong((String) text));
    } else if (to.getSqlTypeName() == SqlTypeName.VARCHAR && SqlTypeUtil.isCharacter(from)) {
      int most = to.getPrecision();
      return () -> kernels.strict(operand, text -> SqlFunctions.truncate((String) text, most));
    } else if (to.getSqlTypeName() == SqlTypeName.VARCHAR
        && NumberKernels.isInteger(from)
        && (to.getPrecision() < 0 || to.getPrecision() > from.getPrecision())) {
      return () -> kernels.strict(operand, Object::toString);
    }
    return null;
  }

  private static boolean keepsValues(RelDataType from, RelDataType to, RelDataTypeFactory types) {
    RelDataType fromElement = from.getComponentType();
    RelDataType toElement = to.getComponentType();
    if (fromElement != null && toElement != null && from.getSqlTypeName() == to.getSqlTypeName()) {
      return keepsValues(fromElement, toElement, types);
    }
    boolean widensText =
        SqlTypeUtil.isCharacter(from)
            && to.getSqlTypeName() == SqlTypeName.VARCHAR
            && SqlTypeUtil.comparePrecision(to.getPrecision(), from.getPrecision()) >= 0;
    // A sum or a product of decimals has more digits than its type until it is cast to it.
    return widensText
        || SqlTypeUtil.isNull(from)
        || (!SqlTypeUtil.isDecimal(to) && SqlTypeUtil.equalSansNullability(types, from, to));
  }

  private static Kernel integers(BiFunction<Batch, QueryRun, Words> operand, ValueType type) {
    return (batch, run) -> {
      Words words = operand.apply(batch, run);
      for (int row = 0; type != ValueType.LONG && row < batch.size(); row++) {
        if (!type.holds(words.array()[row])) {
          throw new ArithmeticException("Value " + words.array()[row] + " out of range");
        }
      }
      return words;
    };
  }
}
