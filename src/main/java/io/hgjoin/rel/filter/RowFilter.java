package io.hgjoin.rel.filter;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.expression.Calculation;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.SlicedWork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** A comparison, with its ranges if all its constants are literals. */
  private record Search(Comparison comparison, @Nullable ValueRanges ranges) {}

  private final List<Search> searches = new ArrayList<>();
  private final Map<RexNode, Calculation> unknowns = new HashMap<>();
  private final List<NullTest> nullTests = new ArrayList<>();
  private final List<Calculation> stages = new ArrayList<>();

  /**
   * The parts from the first sub-query on. They take all rows at once, so that its plan runs once.
   */
  private final List<Calculation> lastStages = new ArrayList<>();

  /** Compiles a condition over the fields of {@code input}. */
  public RowFilter(RexNode condition, RelNode input, Implementor implementor) {
    RexBuilder rex = input.getCluster().getRexBuilder();
    for (RexNode conjunct : conjuncts(condition, rex)) {
      Comparison comparison = Comparison.of(conjunct);
      if (comparison != null) {
        searches.add(
            new Search(
                comparison,
                comparison.unknowns().isEmpty()
                    ? new ValueRanges(comparison.ranges(unknown -> null))
                    : null));
        for (RexNode unknown : comparison.unknowns()) {
          unknowns.computeIfAbsent(unknown, unused -> new Calculation(unknown, input, implementor));
        }
      } else if ((conjunct.isA(SqlKind.IS_NULL) || conjunct.isA(SqlKind.IS_NOT_NULL))
          && ((RexCall) conjunct).getOperands().get(0) instanceof RexInputRef ref) {
        nullTests.add(new NullTest(ref.getIndex(), conjunct.isA(SqlKind.IS_NULL)));
      } else {
        boolean isSliced = lastStages.isEmpty() && SubQuery.callsIn(List.of(conjunct)).isEmpty();
        (isSliced ? stages : lastStages).add(new Calculation(conjunct, input, implementor));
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
    int[] rows = bySlices(table, run);
    return lastStages.isEmpty() ? rows : passing(table, rows, rows.length, lastStages, run);
  }

  private int[] bySlices(Batch table, QueryRun run) {
    int[] found = null;
    List<ColumnSearch> scans = new ArrayList<>(searches.size());
    for (Search each : searches) {
      ColumnSearch search =
          new ColumnSearch(table.column(each.comparison().field()), ranges(each, run));
      int[] indexed = search.lookUp();
      if (indexed == null) {
        scans.add(search);
      } else {
        found = intersect(found, indexed);
      }
    }
    int[] chosen = found;
    int size = chosen == null ? table.size() : chosen.length;
    if (size <= Allowance.SLICE_ROWS) {
      return passing(table, chosen == null ? RowNumbers.range(0, size) : chosen, scans, run);
    }
    SlicedWork<int[]> slices =
        new SlicedWork<>(
            size,
            Allowance.SLICE_ROWS,
            isShareable(table),
            run.workspace(),
            (from, to) ->
                () ->
                    passing(
                        table,
                        chosen == null
                            ? RowNumbers.range(from, to)
                            : Arrays.copyOfRange(chosen, from, to),
                        scans,
                        run));
    List<int[]> parts = new ArrayList<>();
    for (int[] part = slices.next(); part != null; part = slices.next()) {
      parts.add(part);
    }
    return Ints.concat(parts.toArray(int[][]::new));
  }

  private ValueRanges ranges(Search search, QueryRun run) {
    ValueRanges known = search.ranges();
    return known != null
        ? known
        : new ValueRanges(
            search
                .comparison()
                .ranges(unknown -> requireNonNull(unknowns.get(unknown)).constant(run)));
  }

  private boolean isShareable(Batch table) {
    return searches.stream()
            .allMatch(search -> table.column(search.comparison().field()).isShareable())
        && nullTests.stream().allMatch(test -> table.column(test.field()).isShareable())
        && stages.stream().allMatch(stage -> stage.isShareable(table));
  }

  /** Those of some rows that pass. It writes over them. */
  private int[] passing(Batch table, int[] rows, List<ColumnSearch> scans, QueryRun run) {
    run.workspace().checkpoint();
    int count = rows.length;
    for (int i = 0; i < scans.size() && count > 0; i++) {
      count = scans.get(i).keep(rows, count);
    }
    for (NullTest test : nullTests) {
      boolean[] nulls = Words.nullsOf(table.column(test.field()).pick(rows, count), count);
      count = ColumnSearch.keep(rows, count, i -> (nulls != null && nulls[i]) == test.wantsNull());
    }
    return passing(table, rows, count, stages, run);
  }

  private static int[] passing(
      Batch table, int[] rows, int size, List<Calculation> parts, QueryRun run) {
    int count = size;
    for (int i = 0; i < parts.size() && count > 0; i++) {
      Values passes = parts.get(i).over(table, count == table.size() ? null : rows, count, run);
      long[] truth = Words.of(passes, count, ValueType.BOOLEAN).array();
      int kept = 0;
      for (int at = 0; at < count; at++) {
        rows[kept] = rows[at];
        kept += (int) truth[at];
      }
      count = kept;
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  private static int[] intersect(int @Nullable [] rows, int[] found) {
    return rows == null
        ? found
        : Arrays.stream(rows).filter(row -> Arrays.binarySearch(found, row) >= 0).toArray();
  }
}
