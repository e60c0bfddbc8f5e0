package io.hgjoin.rel.relational;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.SetOperations;
import io.hgjoin.operator.aggregate.HashGroups;
import io.hgjoin.operator.aggregate.Summary;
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
    List<Integer> columns = keys;
    List<ValueType> types = ValueTypes.of(getInput(0), keys);
    if (calls.isEmpty() && !keys.isEmpty()) {
      return run ->
          source
              .open(run)
              .map(batch -> batch.project(columns))
              .map(SetOperations.distinct(types, run.workspace()));
    }
    List<Function<QueryRun, Summary>> summaries =
        calls.stream()
            .map(call -> AggregateFunctions.compile(call, getInput(0), implementor))
            .toList();
    return run -> {
      HashGroups groups =
          new HashGroups(
              columns,
              types,
              summaries.stream().map(summary -> summary.apply(run)).toList(),
              run.workspace());
      BatchStream input = source.open(run);
      for (Batch batch = input.next(); batch != null; batch = input.next()) {
        groups.add(batch);
      }
      return BatchStream.of(groups.finish());
    };
  }
}
