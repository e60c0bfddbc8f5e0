package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * AND, OR, NOT, CASE, and the tests for NULL and truth. A part runs only on the rows that those
 * before it leave open.
 */
final class LogicKernels {
  private LogicKernels() {}

  static @Nullable Supplier<Kernel> of(RexCall call, Kernels kernels) {
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND, OR -> () -> connective(operands, call.isA(SqlKind.OR) ? 1 : 0, kernels);
      case NOT -> () -> not(kernels.words(operands.get(0), ValueType.BOOLEAN));
      case IS_TRUE, IS_NOT_TRUE -> () -> is(operands.get(0), 1, call.isA(SqlKind.IS_TRUE), kernels);
      case IS_FALSE, IS_NOT_FALSE ->
          () -> is(operands.get(0), 0, call.isA(SqlKind.IS_FALSE), kernels);
      case IS_NULL, IS_NOT_NULL ->
          () -> isNull(kernels.compile(operands.get(0)), call.isA(SqlKind.IS_NULL));
      case CASE -> () -> isCoalesce(call) ? coalesce(call, kernels) : choice(call, kernels);
      default -> null;
    };
  }

  /** AND where FALSE decides, and OR where TRUE does. */
  private static Kernel connective(List<RexNode> operands, long deciding, Kernels kernels) {
    var parts =
        operands.stream().map(operand -> kernels.words(operand, ValueType.BOOLEAN)).toList();
    return (batch, run) -> {
      long[] truth = new long[batch.size()];
      boolean[] unknown = new boolean[batch.size()];
      Arrays.fill(truth, 1 - deciding);
      int[] open = RowNumbers.range(0, batch.size());
      for (int p = 0; p < parts.size() && open.length > 0; p++) {
        Words part = parts.get(p).apply(batch.keep(open), run);
        int[] left = new int[open.length];
        int count = 0;
        for (int i = 0; i < open.length; i++) {
          int row = open[i];
          boolean decides = !part.isNull(i) && part.array()[i] == deciding;
          unknown[row] = !decides && (unknown[row] || part.isNull(i));
          truth[row] = decides ? deciding : unknown[row] ? 0 : 1 - deciding;
          left[count] = row;
          count += decides ? 0 : 1;
        }
        open = Arrays.copyOf(left, count);
      }
      return new Words(ValueType.BOOLEAN, truth, unknown);
    };
  }

  private static Kernel not(BiFunction<Batch, QueryRun, Words> operand) {
    return (batch, run) -> {
      Words truth = operand.apply(batch, run);
      return truths(batch.size(), row -> truth.array()[row] == 0, truth.nulls());
    };
  }

  private static Kernel is(RexNode operand, long wanted, boolean positive, Kernels kernels) {
    BiFunction<Batch, QueryRun, Words> kernel = kernels.words(operand, ValueType.BOOLEAN);
    return (batch, run) -> {
      Words truth = kernel.apply(batch, run);
      return truths(
          batch.size(),
          row -> (!truth.isNull(row) && truth.array()[row] == wanted) == positive,
          null);
    };
  }

  private static Kernel isNull(Kernel operand, boolean positive) {
    return (batch, run) -> {
      boolean[] nulls = Words.nullsOf(operand.apply(batch, run), batch.size());
      return truths(batch.size(), row -> (nulls != null && nulls[row]) == positive, null);
    };
  }

  /** A test's column. The test is not asked about rows that are NULL. */
  static Words truths(int size, IntPredicate test, boolean @Nullable [] nulls) {
    long[] words = new long[size];
    for (int row = 0; row < size; row++) {
      words[row] = (nulls == null || !nulls[row]) && test.test(row) ? 1 : 0;
    }
    return new Words(ValueType.BOOLEAN, words, nulls);
  }

  /** Whether each branch gives the very value that it found not NULL, perhaps cast. */
  private static boolean isCoalesce(RexCall call) {
    for (int i = 0; i + 1 < call.operandCount(); i += 2) {
      if (!call.operands.get(i).isA(SqlKind.IS_NOT_NULL)
          || finishing(operand(call.operands.get(i)), call.operands.get(i + 1)) == null) {
        return false;
      }
    }
    return true;
  }

  private static RexNode operand(RexNode call) {
    return ((RexCall) call).operands.get(0);
  }

  /** The casts that make a result of a value, over a first column that stands for that value. */
  private static @Nullable RexNode finishing(RexNode value, RexNode result) {
    if (result.equals(value)) {
      return new RexInputRef(0, value.getType());
    }
    RexNode inner =
        result.isA(SqlKind.CAST) && ((RexCall) result).operandCount() == 1
            ? finishing(value, operand(result))
            : null;
    return inner == null ? null : ((RexCall) result).clone(result.getType(), List.of(inner));
  }

  /** COALESCE, which Calcite writes as a CASE that names each operand twice. */
  private static Kernel coalesce(RexCall call, Kernels kernels) {
    List<Kernel> values = new ArrayList<>();
    List<Kernel> casts = new ArrayList<>();
    for (int i = 0; i + 1 < call.operandCount(); i += 2) {
      RexNode value = operand(call.operands.get(i));
      values.add(kernels.compile(value));
      casts.add(kernels.compile(requireNonNull(finishing(value, call.operands.get(i + 1)))));
    }
    Kernel otherwise = kernels.compile(Util.last(call.operands));
    ValueType type = ValueTypes.of(call.getType());
    return (batch, run) -> {
      Branches branches = new Branches(type, batch.size());
      int[] open = RowNumbers.range(0, batch.size());
      for (int i = 0; i < values.size() && open.length > 0; i++) {
        Batch column = new Batch(open.length, List.of(values.get(i).apply(batch.keep(open), run)));
        boolean[] nulls = Words.nullsOf(column.column(0), open.length);
        int[] present = RowNumbers.where(open.length, row -> nulls == null || !nulls[row]);
        int[] missing = RowNumbers.where(open.length, row -> nulls != null && nulls[row]);
        if (present.length > 0) {
          branches.put(
              RowNumbers.gather(open, present, present.length),
              casts.get(i).apply(column.keep(present), run));
        }
        open = RowNumbers.gather(open, missing, missing.length);
      }
      if (open.length > 0) {
        branches.put(open, otherwise.apply(batch.keep(open), run));
      }
      return branches.values();
    };
  }

  private static Kernel choice(RexCall call, Kernels kernels) {
    List<RexNode> operands = call.getOperands();
    List<BiFunction<Batch, QueryRun, Words>> tests = new ArrayList<>();
    List<Kernel> results = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      if (RexUtil.isCasePredicate(call, i)) {
        tests.add(kernels.words(operands.get(i), ValueType.BOOLEAN));
      } else {
        results.add(kernels.compile(operands.get(i)));
      }
    }
    ValueType type = ValueTypes.of(call.getType());
    if (type.isWord()
        && operands.size() == 3
        && isAtHand(operands.get(1))
        && isAtHand(operands.get(2))) {
      return (batch, run) ->
          either(
              tests.get(0).apply(batch, run),
              Words.of(results.get(0).apply(batch, run), batch.size(), type),
              Words.of(results.get(1).apply(batch, run), batch.size(), type),
              batch.size());
    }
    return (batch, run) -> {
      Branches branches = new Branches(type, batch.size());
      int[] open = RowNumbers.range(0, batch.size());
      for (int i = 0; i < results.size() && open.length > 0; i++) {
        int[] taken = open;
        if (i < tests.size()) {
          Words truth = tests.get(i).apply(batch.keep(open), run);
          int[] passed = truth.trueRows(open.length);
          int[] failed = RowNumbers.where(open.length, row -> truth.array()[row] == 0);
          taken = RowNumbers.gather(open, passed, passed.length);
          open = RowNumbers.gather(open, failed, failed.length);
        }
        if (taken.length > 0) {
          branches.put(taken, results.get(i).apply(batch.keep(taken), run));
        }
      }
      return branches.values();
    };
  }

  private static boolean isAtHand(RexNode result) {
    return result instanceof RexLiteral || result instanceof RexInputRef;
  }

  /** A CASE of two results that are both there, in one pass with no branch on a row's truth. */
  private static Words either(Words truth, Words then, Words otherwise, int size) {
    long[] words = new long[size];
    for (int row = 0; row < size; row++) {
      long mask = truth.array()[row] == 0 ? 0 : -1;
      words[row] = (then.array()[row] & mask) | (otherwise.array()[row] & ~mask);
    }
    boolean[] nulls = then.nulls() == null && otherwise.nulls() == null ? null : new boolean[size];
    for (int row = 0; nulls != null && row < size; row++) {
      nulls[row] = (truth.array()[row] != 0 ? then : otherwise).isNull(row);
    }
    return new Words(then.type(), words, nulls);
  }

  /** A column that is filled some rows at a time. */
  private static final class Branches {
    private final ValueType type;
    private final long[] words;
    private final boolean[] nulls;
    private final @Nullable Object[] objects;

    Branches(ValueType type, int size) {
      this.type = type;
      words = new long[type.isWord() ? size : 0];
      nulls = new boolean[words.length];
      objects = new Object[size - words.length];
    }

    void put(int[] rows, Values values) {
      Words unboxed = type.isWord() ? Words.of(values, rows.length, type) : null;
      for (int i = 0; i < rows.length; i++) {
        if (unboxed == null) {
          objects[rows[i]] = values.get(i);
        } else {
          words[rows[i]] = unboxed.array()[i];
          nulls[rows[i]] = unboxed.isNull(i);
        }
      }
    }

    Values values() {
      return type.isWord() ? new Words(type, words, nulls) : new ObjectValues(objects);
    }
  }
}
