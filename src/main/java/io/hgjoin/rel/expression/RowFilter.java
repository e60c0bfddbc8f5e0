package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.StoredValues;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * A condition over columns. Comparisons with constants and tests for NULL run first, on the columns
 * themselves; the other parts run in turn on the rows that are left. Threads may share it.
 */
public final class RowFilter {
  private record NullTest(int field, boolean wantsNull) {}

  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<RexNode, Calculation> unknowns = new HashMap<>();
  private final List<NullTest> nullTests = new ArrayList<>();
  private final List<Calculation> stages = new ArrayList<>();

  /** Compiles a condition over the fields of {@code input}. */
  public RowFilter(RexNode condition, RelNode input, Implementor implementor) {
    RexBuilder rex = input.getCluster().getRexBuilder();
    for (RexNode conjunct : conjuncts(condition, rex)) {
      Comparison comparison = Comparison.of(conjunct);
      if (comparison != null) {
        comparisons.add(comparison);
        for (RexNode unknown : comparison.unknowns()) {
          unknowns.computeIfAbsent(unknown, unused -> new Calculation(unknown, input, implementor));
        }
      } else if ((conjunct.isA(SqlKind.IS_NULL) || conjunct.isA(SqlKind.IS_NOT_NULL))
          && ((RexCall) conjunct).getOperands().get(0) instanceof RexInputRef ref) {
        nullTests.add(new NullTest(ref.getIndex(), conjunct.isA(SqlKind.IS_NULL)));
      } else {
        stages.add(new Calculation(conjunct, input, implementor));
      }
    }
  }

  /** A condition's conjuncts, in the form that {@link Comparison#of} reads. */
  public static List<RexNode> conjuncts(RexNode condition, RexBuilder rex) {
    return RelOptUtil.conjunctions(RexUtil.expandSearch(rex, null, condition));
  }

  /** The rows that pass, rising. */
  public int[] rows(Batch table, QueryRun run) {
    if (table.size() == 0) {
      return new int[0];
    }
    int[] rows = null;
    List<IntPredicate> tests = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      ColumnSearch search =
          new ColumnSearch(
              table.column(comparison.field()),
              comparison.ranges(
                  unknown -> Objects.requireNonNull(unknowns.get(unknown)).constant(run)));
      int[] found = search.lookUp();
      rows = found == null ? rows : intersect(rows, found);
      if (found == null) {
        tests.add(search.test());
      }
    }
    for (NullTest test : nullTests) {
      Values column = table.column(test.field());
      tests.add(row -> isNull(column, row) == test.wantsNull());
    }
    for (IntPredicate test : tests) {
      run.workspace().checkpoint();
      rows = passing(rows, table.size(), test);
    }
    int[] left = rows == null ? RowNumbers.range(0, table.size()) : rows;
    for (Calculation stage : stages) {
      Values passes = stage.over(table.keep(left), run);
      int[] passed = Words.of(passes, left.length, ValueType.BOOLEAN).trueRows(left.length);
      left = RowNumbers.gather(left, passed, passed.length);
    }
    return left;
  }

  private static int[] intersect(int @Nullable [] rows, int[] found) {
    return rows == null
        ? found
        : Arrays.stream(rows).filter(row -> Arrays.binarySearch(found, row) >= 0).toArray();
  }

  private static boolean isNull(Values column, int row) {
    return column instanceof StoredValues stored
        ? stored.column().isNull(row)
        : column.get(row) == null;
  }

  private static int[] passing(int @Nullable [] rows, int size, IntPredicate test) {
    if (rows == null) {
      return RowNumbers.where(size, test);
    }
    int[] passed = RowNumbers.where(rows.length, i -> test.test(rows[i]));
    return RowNumbers.gather(rows, passed, passed.length);
  }
}
