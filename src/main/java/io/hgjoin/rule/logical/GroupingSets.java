package io.hgjoin.rule.logical;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgShared;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * One aggregate for each grouping set. Where one set has all the keys, as in ROLLUP and CUBE, and
 * the calls add up, the others are made from its groups, so that the rows are read once.
 */
public final class GroupingSets {
  private static final Set<SqlKind> ADDING_UP =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.MIN, SqlKind.MAX);

  private GroupingSets() {}

  /** Each set's keys and results. The keys are the first fields of the rows. */
  public static List<RelNode> of(
      RelNode rows, List<ImmutableBitSet> sets, List<AggregateCall> calls) {
    ImmutableBitSet all = ImmutableBitSet.union(sets);
    if (sets.size() == 1
        || !sets.contains(ImmutableBitSet.range(all.length()))
        || !calls.stream().allMatch(GroupingSets::addsUp)
        || OuterValue.occursIn(rows)) {
      return sets.stream().map(set -> aggregate(rows, set, calls)).toList();
    }
    RelNode finest = new HgShared(aggregate(rows, all, calls), new HgShared.Name("groups"));
    List<AggregateCall> totals = new ArrayList<>();
    for (AggregateCall call : calls) {
      SqlAggFunction function = call.getAggregation();
      totals.add(
          AggregateCalls.of(
              function.getKind() == SqlKind.COUNT ? SqlStdOperatorTable.SUM0 : function,
              List.of(all.length() + totals.size()),
              finest));
    }
    return sets.stream()
        .map(set -> set.equals(all) ? finest : aggregate(finest, set, totals))
        .toList();
  }

  private static boolean addsUp(AggregateCall call) {
    return ADDING_UP.contains(call.getAggregation().getKind())
        && !call.isDistinct()
        && call.distinctKeys == null;
  }

  private static RelNode aggregate(RelNode rows, ImmutableBitSet set, List<AggregateCall> calls) {
    return set.isEmpty() && calls.isEmpty()
        ? Algebra.oneRow(rows.getCluster())
        : AggregateCalls.aggregate(rows, set, calls);
  }
}
