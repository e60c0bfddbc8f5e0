package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.QueryRun;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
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

  /** 1 if an order is among the outcomes, and else 0. */
  private static int outcome(int order, int outcomes) {
    return outcomes >> (Integer.signum(order) + 1) & 1;
  }

  private static Kernel ofWords(
      RexCall call, ValueType type, int outcomes, boolean nullIsValue, Kernels kernels) {
    BiFunction<Batch, QueryRun, Words> left = kernels.words(call.operands.get(0), type);
    BiFunction<Batch, QueryRun, Words> right = kernels.words(call.operands.get(1), type);
    return (batch, run) ->
        compare(
            left.apply(batch, run), right.apply(batch, run), batch.size(), outcomes, nullIsValue);
  }

  private static Words compare(Words a, Words b, int size, int outcomes, boolean nullIsValue) {
    long[] x = a.array();
    long[] y = b.array();
    long[] truth = new long[size];
    ValueType type = a.type();
    if (type.isFloating()) {
      for (int row = 0; row < size; row++) {
        truth[row] = outcome(Long.compare(type.ordered(x[row]), type.ordered(y[row])), outcomes);
      }
    } else {
      for (int row = 0; row < size; row++) {
        truth[row] = outcomes >> ((x[row] >= y[row] ? 1 : 0) + (x[row] > y[row] ? 1 : 0)) & 1;
      }
    }
    boolean[] nulls = Words.either(a.nulls(), b.nulls(), size);
    for (int row = 0; nulls != null && row < size; row++) {
      if (nulls[row]) {
        truth[row] =
            nullIsValue ? outcome(Boolean.compare(a.isNull(row), b.isNull(row)), outcomes) : 0;
      }
    }
    return new Words(ValueType.BOOLEAN, truth, nullIsValue ? null : nulls);
  }

  private static Kernel ofObjects(
      RexCall call, int outcomes, boolean nullIsValue, Kernels kernels) {
    BiFunction<Batch, QueryRun, Batch> operands = kernels.compileAll(call.operands);
    boolean isNumeric = SqlTypeUtil.isNumeric(call.operands.get(0).getType());
    boolean isEquality = outcomes == EQUAL || outcomes == (LESS | GREATER);
    return (batch, run) -> {
      Batch both = operands.apply(batch, run);
      List<Words> unboxed =
          isNumeric ? DecimalKernels.aligned(both) : isEquality ? codes(both) : List.of();
      if (!unboxed.isEmpty()) {
        return compare(unboxed.get(0), unboxed.get(1), both.size(), outcomes, nullIsValue);
      }
      long[] truth = new long[batch.size()];
      boolean[] nulls = new boolean[batch.size()];
      for (int row = 0; row < truth.length; row++) {
        Object a = both.column(0).get(row);
        Object b = both.column(1).get(row);
        nulls[row] = !nullIsValue && (a == null || b == null);
        truth[row] = nulls[row] ? 0 : outcome(ValueOrder.compare(a, b), outcomes);
      }
      return new Words(ValueType.BOOLEAN, truth, nulls);
    };
  }

  /** Both operands as codes, if they are rows of the same column of text; else nothing. */
  private static List<Words> codes(Batch both) {
    if (!PickedValues.sourceOf(both.column(0).computed())
        .equals(PickedValues.sourceOf(both.column(1).computed()))) {
      return List.of();
    }
    Codes a = both.column(0).codes(null, both.size());
    Codes b = a == null ? null : both.column(1).codes(null, both.size());
    return a != null && b != null && a.dictionary().equals(b.dictionary())
        ? List.of(a.asWords(both.size()), b.asWords(both.size()))
        : List.of();
  }
}
