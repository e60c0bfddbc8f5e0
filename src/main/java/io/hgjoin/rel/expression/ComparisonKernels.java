package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ValueOrder;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Words;
import io.hgjoin.rel.exec.QueryRun;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The six comparisons, and IS [NOT] DISTINCT FROM. */
final class ComparisonKernels {
  private static final int LESS = 1;
  private static final int EQUAL = 2;
  private static final int GREATER = 4;

  private ComparisonKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    int outcomes =
        switch (call.getKind()) {
          case EQUALS, IS_NOT_DISTINCT_FROM -> EQUAL;
          case NOT_EQUALS, IS_DISTINCT_FROM -> LESS | GREATER;
          case LESS_THAN -> LESS;
          case LESS_THAN_OR_EQUAL -> LESS | EQUAL;
          case GREATER_THAN -> GREATER;
          case GREATER_THAN_OR_EQUAL -> GREATER | EQUAL;
          default -> 0;
        };
    ValueType type =
        outcomes == 0 || call.operandCount() != 2
            ? null
            : Comparison.commonType(call.operands.get(0).getType(), call.operands.get(1).getType());
    if (type == null) {
      return null;
    }
    boolean nullIsValue =
        call.isA(SqlKind.IS_DISTINCT_FROM) || call.isA(SqlKind.IS_NOT_DISTINCT_FROM);
    return () ->
        type.isWord()
            ? ofWords(call, type, outcomes, nullIsValue, kernels)
            : ofObjects(call, outcomes, nullIsValue, kernels);
  }

  private static boolean isAmong(int order, int outcomes) {
    return (outcomes >> (Integer.signum(order) + 1) & 1) != 0;
  }

  private static Kernel ofWords(
      RexCall call, ValueType type, int outcomes, boolean nullIsValue, Kernels kernels) {
    BiFunction<Batch, QueryRun, Words> left = kernels.words(call.operands.get(0), type);
    BiFunction<Batch, QueryRun, Words> right = kernels.words(call.operands.get(1), type);
    return (batch, run) -> {
      Words a = left.apply(batch, run);
      Words b = right.apply(batch, run);
      boolean[] nulls = Words.either(a.nulls(), b.nulls(), batch.size());
      long[] truth = new long[batch.size()];
      for (int row = 0; row < truth.length; row++) {
        if (nulls == null || !nulls[row]) {
          truth[row] =
              isAmong(
                      Long.compare(type.ordered(a.array()[row]), type.ordered(b.array()[row])),
                      outcomes)
                  ? 1
                  : 0;
        } else if (nullIsValue) {
          truth[row] = isAmong(Boolean.compare(a.isNull(row), b.isNull(row)), outcomes) ? 1 : 0;
        }
      }
      return new Words(ValueType.BOOLEAN, truth, nullIsValue ? null : nulls);
    };
  }

  private static Kernel ofObjects(
      RexCall call, int outcomes, boolean nullIsValue, Kernels kernels) {
    BiFunction<Batch, QueryRun, Batch> operands = kernels.compileAll(call.operands);
    return (batch, run) -> {
      Batch both = operands.apply(batch, run);
      long[] truth = new long[batch.size()];
      boolean[] nulls = new boolean[batch.size()];
      for (int row = 0; row < truth.length; row++) {
        Object a = both.column(0).get(row);
        Object b = both.column(1).get(row);
        nulls[row] = !nullIsValue && (a == null || b == null);
        truth[row] = !nulls[row] && isAmong(ValueOrder.compare(a, b), outcomes) ? 1 : 0;
      }
      return new Words(ValueType.BOOLEAN, truth, nulls);
    };
  }
}
