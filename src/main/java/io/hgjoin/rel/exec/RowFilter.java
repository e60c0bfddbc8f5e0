package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.StoredValues;
import io.hgjoin.batch.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/**
 * A condition over columns. Comparisons with constants and tests for NULL run first, on the columns
 * themselves; generated code does the rest on the rows that are left. Threads may share it.
 */
public final class RowFilter {
  private static final Set<SqlKind> LOGIC =
      Set.of(SqlKind.AND, SqlKind.OR, SqlKind.NOT, SqlKind.IS_NULL, SqlKind.IS_NOT_NULL);

  private record NullTest(int field, boolean wantsNull) {}

  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<RexNode, Calculation> unknowns = new HashMap<>();
  private final List<NullTest> nullTests = new ArrayList<>();
  private final List<Calculation> stages = new ArrayList<>();

  /** Compiles a condition over the fields of {@code input}. */
  public RowFilter(RexNode condition, RelNode input, SqlConformance conformance) {
    RexBuilder rex = input.getCluster().getRexBuilder();
    List<List<RexNode>> others = new ArrayList<>();
    for (RexNode conjunct : conjuncts(condition, rex)) {
      Comparison comparison = Comparison.of(conjunct);
      if (comparison != null) {
        comparisons.add(comparison);
        for (RexNode unknown : comparison.unknowns()) {
          unknowns.computeIfAbsent(unknown, unused -> new Calculation(unknown, input, conformance));
        }
      } else if ((conjunct.isA(SqlKind.IS_NULL) || conjunct.isA(SqlKind.IS_NOT_NULL))
          && ((RexCall) conjunct).getOperands().get(0) instanceof RexInputRef ref) {
        nullTests.add(new NullTest(ref.getIndex(), conjunct.isA(SqlKind.IS_NULL)));
      } else {
        // Generated code may compute all of an AND, though one part is there to guard the next.
        if (others.isEmpty() || mayFail(conjunct)) {
          others.add(new ArrayList<>());
        }
        others.get(others.size() - 1).add(conjunct);
      }
    }
    for (List<RexNode> stage : others) {
      stages.add(new Calculation(RexUtil.composeConjunction(rex, stage), input, conformance));
    }
  }

  /** Whether it is more than logic and comparisons over columns and constants. */
  private static boolean mayFail(RexNode expression) {
    return Comparison.withoutWidening(expression) instanceof RexCall call
        && (!(call.isA(SqlKind.COMPARISON) || call.isA(LOGIC))
            || call.operands.stream().anyMatch(RowFilter::mayFail));
  }

  /** A condition's conjuncts, in the form that {@link Comparison#of} reads. */
  public static List<RexNode> conjuncts(RexNode condition, RexBuilder rex) {
    return RelOptUtil.conjunctions(RexUtil.expandSearch(rex, null, condition));
  }

  /** The rows that pass, rising. */
  public int[] rows(Batch table, QueryRun run) {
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
      rows = stream(rows, table).filter(test).toArray();
    }
    int[] left = rows == null ? stream(null, table).toArray() : rows;
    for (Calculation stage : stages) {
      left = passing(left, stage.over(table, run));
    }
    return left;
  }

  private static int[] passing(int[] rows, Values condition) {
    Values passes = condition.pick(rows, rows.length);
    return IntStream.range(0, rows.length)
        .filter(i -> Objects.equals(passes.get(i), true))
        .map(i -> rows[i])
        .toArray();
  }

  private static int[] intersect(int @Nullable [] rows, int[] found) {
    return rows == null
        ? found
        : Arrays.stream(rows).filter(row -> Arrays.binarySearch(found, row) >= 0).toArray();
  }

  private static IntStream stream(int @Nullable [] rows, Batch table) {
    return rows == null ? IntStream.range(0, table.size()) : Arrays.stream(rows);
  }

  private static boolean isNull(Values column, int row) {
    return column instanceof StoredValues stored
        ? stored.column().isNull(row)
        : column.get(row) == null;
  }
}
