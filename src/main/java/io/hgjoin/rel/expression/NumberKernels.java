package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic. Integers throw on overflow; Calcite's wrapping operators, which the stock driver
 * uses, are left to it.
 */
final class NumberKernels {
  private NumberKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    RelDataType type = call.getType();
    if (!SqlTypeUtil.isNumeric(type)
        || call.operandCount() != 2
        || !call.operands.stream().allMatch(operand -> SqlTypeUtil.isNumeric(operand.getType()))) {
      return null;
    }
    ValueType held = ValueTypes.of(type);
    if (held == ValueType.DOUBLE) {
      DoubleBinaryOperator operator = ofDoubles(call);
      return operator == null
          ? null
          : () ->
              binary(
                  call,
                  held,
                  (a, b) ->
                      Double.doubleToRawLongBits(
                          operator.applyAsDouble(
                              Double.longBitsToDouble(a), Double.longBitsToDouble(b))),
                  kernels);
    } else if (SqlTypeUtil.isDecimal(type)
        && call.operands.stream()
            .allMatch(operand -> SqlTypeUtil.isExactNumeric(operand.getType()))) {
      return DecimalKernels.arithmetic(call, kernels);
    }
    LongBinaryOperator operator = ofIntegers(call);
    boolean allIntegers =
        isInteger(type) && call.operands.stream().allMatch(operand -> isInteger(operand.getType()));
    return operator == null || !allIntegers ? null : () -> binary(call, held, operator, kernels);
  }

  static boolean isInteger(RelDataType type) {
    return SqlTypeName.INT_TYPES.contains(type.getSqlTypeName());
  }

  private static @Nullable DoubleBinaryOperator ofDoubles(RexCall call) {
    return switch (call.getKind()) {
      case PLUS -> Double::sum;
      case MINUS -> (a, b) -> a - b;
      case TIMES -> (a, b) -> a * b;
      case DIVIDE -> call.getOperator().equals(SqlStdOperatorTable.DIVIDE) ? (a, b) -> a / b : null;
      default -> null;
    };
  }

  private static @Nullable LongBinaryOperator ofIntegers(RexCall call) {
    return switch (call.getKind()) {
      case CHECKED_PLUS -> Math::addExact;
      case CHECKED_MINUS -> Math::subtractExact;
      case CHECKED_TIMES -> Math::multiplyExact;
      case CHECKED_DIVIDE -> SqlFunctions::checkedDivide;
      case MOD -> (a, b) -> a % b;
      default -> null;
    };
  }

  private static Kernel binary(
      RexCall call, ValueType type, LongBinaryOperator operator, Kernels kernels) {
    ValueType wide = type.isFloating() ? type : ValueType.LONG;
    BiFunction<Batch, QueryRun, Words> left = kernels.words(call.operands.get(0), wide);
    BiFunction<Batch, QueryRun, Words> right = kernels.words(call.operands.get(1), wide);
    return (batch, run) ->
        apply(operator, left.apply(batch, run), right.apply(batch, run), batch.size(), type);
  }

  /** Throws an ArithmeticException if a result is past its type. */
  static Words apply(LongBinaryOperator operator, Words a, Words b, int size, ValueType type) {
    boolean[] nulls = Words.either(a.nulls(), b.nulls(), size);
    long[] x = a.array();
    long[] y = b.array();
    long[] results = new long[size];
    for (int row = 0; row < size; row++) {
      if (nulls == null || !nulls[row]) {
        results[row] = operator.applyAsLong(x[row], y[row]);
      }
    }
    if (!type.holdsAll(results, size)) {
      throw new ArithmeticException("integer overflow");
    }
    return new Words(type, results, nulls);
  }
}
