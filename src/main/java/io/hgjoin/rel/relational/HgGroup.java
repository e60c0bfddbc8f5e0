package io.hgjoin.rel.relational;

import io.hgjoin.operator.aggregate.HashGroups;
import io.hgjoin.operator.aggregate.Summary;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** GROUP BY and DISTINCT, by hashing. Without functions it streams. */
public final class HgGroup extends HgRelational {
  private final List<Integer> keys;
  private final List<AggregateCall> calls;

  public HgGroup(RelNode input, List<Integer> keys, List<AggregateCall> calls, RelDataType type) {
    super(input.getCluster(), type, List.of(input));
    this.keys = keys;
    this.calls = calls;
  }

  /** The different rows of an input. */
  public static HgGroup distinct(RelNode input) {
    return new HgGroup(
        input, Util.range(input.getRowType().getFieldCount()), List.of(), input.getRowType());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgGroup(sole(inputs), keys, calls, getRowType());
  }

  @Override
  protected double estimate() {
    double groups =
        keys.stream()
            .mapToDouble(key -> RowEstimate.distinct(getInput(0), key))
            .reduce(1, (a, b) -> a * b);
    return Math.min(groups, super.estimate());
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return field < keys.size() ? Lineage.of(getInput(0), keys.get(field)) : null;
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .itemIf(
            "keys", Util.commaList(keys.stream().map(key -> "$" + key).toList()), !keys.isEmpty())
        .itemIf("compute", Util.commaList(calls), !calls.isEmpty());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource source = compileInput(0, implementor);
    KeyColumns columns = new KeyColumns(keys, ValueTypes.of(getInput(0), keys));
    if (calls.isEmpty() && !keys.isEmpty()) {
      KeyColumns all = KeyColumns.leading(columns.types());
      return holding(
          (run, allowance) ->
              BoundedKeys.distinct(source.open(run).map(columns::of), all, 0, allowance));
    }
    List<Function<QueryRun, Summary>> summaries =
        calls.stream()
            .map(call -> AggregateFunctions.compile(call, getInput(0), implementor))
            .toList();
    return holding(
        (run, allowance) ->
            HashGroups.of(
                source.open(run),
                columns,
                summaries.stream().map(summary -> summary.apply(run)).toList(),
                allowance));
  }
}
