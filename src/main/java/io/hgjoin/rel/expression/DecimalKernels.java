package io.hgjoin.rel.expression;

import com.google.common.math.LongMath;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.QueryRun;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * Sums, differences, products and casts of decimals. A batch is computed on longs if they hold all
 * its values, and else on BigDecimals, with the same results.
 */
final class DecimalKernels {
  private static final int MOST_DIGITS = 18;

  private DecimalKernels() {}

  /** Both operands are exact numbers. */
  static @Nullable Supplier<Kernel> arithmetic(RexCall call, Kernels kernels) {
    return switch (call.getKind()) {
      case PLUS -> () -> binary(call, Math::addExact, BigDecimal::add, kernels);
      case MINUS -> () -> binary(call, Math::subtractExact, BigDecimal::subtract, kernels);
      case TIMES -> () -> binary(call, Math::multiplyExact, BigDecimal::multiply, kernels);
      default -> null;
    };
  }

  private static Kernel binary(
      RexCall call,
      LongBinaryOperator onLongs,
      BinaryOperator<BigDecimal> onBoxes,
      Kernels kernels) {
    BiFunction<Batch, QueryRun, Batch> operands = kernels.compileAll(call.operands);
    boolean multiplies = call.isA(SqlKind.TIMES);
    return (batch, run) -> {
      Batch both = operands.apply(batch, run);
      Decimals a = Decimals.of(both.column(0), both.size());
      Decimals b = Decimals.of(both.column(1), both.size());
      Decimals result =
          a == null || b == null ? null : tryLongs(a, b, both.size(), onLongs, multiplies);
      return result != null
          ? result
          : ObjectValues.of(
              both.size(),
              row -> {
                Object x = both.column(0).get(row);
                Object y = both.column(1).get(row);
                return x == null || y == null
                    ? null
                    : onBoxes.apply(ValueOrder.decimal(x), ValueOrder.decimal(y));
              });
    };
  }

  private static @Nullable Decimals tryLongs(
      Decimals a, Decimals b, int size, LongBinaryOperator operator, boolean multiplies) {
    int scale = multiplies ? a.scale() + b.scale() : Math.max(a.scale(), b.scale());
    Words x = multiplies ? a.unscaled() : a.at(scale, size);
    Words y = multiplies ? b.unscaled() : b.at(scale, size);
    try {
      return x == null || y == null
          ? null
          : new Decimals(NumberKernels.apply(operator, x, y, size, ValueType.LONG), scale);
    } catch (ArithmeticException overflow) {
      return null;
    }
  }

  /** Two columns of exact numbers as longs of one scale; nothing if they cannot be had so. */
  static List<Words> aligned(Batch both) {
    Decimals a = Decimals.of(both.column(0), both.size());
    Decimals b = Decimals.of(both.column(1), both.size());
    if (a == null || b == null) {
      return List.of();
    }
    Words x = a.at(Math.max(a.scale(), b.scale()), both.size());
    Words y = b.at(Math.max(a.scale(), b.scale()), both.size());
    return x == null || y == null ? List.of() : List.of(x, y);
  }

  /** The cast of an exact number to a DECIMAL. */
  static Kernel cast(RexNode operand, RelDataType type, Kernels kernels) {
    Kernel kernel = kernels.compile(operand);
    RoundingMode rounding = kernels.cluster().getTypeFactory().getTypeSystem().roundingMode();
    int precision = type.getPrecision();
    int scale = type.getScale();
    return (batch, run) -> {
      Values values = kernel.apply(batch, run);
      Decimals known = Decimals.of(values, batch.size());
      Words words = known == null || known.scale() > scale ? null : known.at(scale, batch.size());
      if (words != null && fits(words.array(), batch.size(), precision)) {
        return new Decimals(words, scale);
      }
      return ObjectValues.of(
          batch.size(),
          row -> {
            Object value = values.get(row);
            return value == null
                ? null
                : Primitive.decimalDecimalCast(
                    ValueOrder.decimal(value), precision, scale, rounding);
          });
    };
  }

  private static boolean fits(long[] words, int size, int precision) {
    long limit = LongMath.pow(10, Math.min(precision, MOST_DIGITS));
    for (int row = 0; row < size; row++) {
      if (words[row] >= limit || words[row] <= -limit) {
        return false;
      }
    }
    return true;
  }
}
