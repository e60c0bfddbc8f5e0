package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchCollector;
import io.hgjoin.operator.HashJoin;
import io.hgjoin.operator.JoinTable;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.expression.RowFilter;
import io.hgjoin.resource.Workspace;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** A join that holds its second input in a hash table. Without keys it tests every pair. */
public final class HgHashJoin extends HgRelational {
  private final JoinRelType type;
  private final List<JoinTable.Key> keys;
  private final RexNode rest;

  /** A join on some equal columns and a further condition, which may be TRUE. */
  public HgHashJoin(
      RelNode streamed, RelNode held, JoinRelType type, List<JoinTable.Key> keys, RexNode rest) {
    super(
        streamed.getCluster(),
        SqlValidatorUtil.deriveJoinRowType(
            streamed.getRowType(),
            held.getRowType(),
            type,
            streamed.getCluster().getTypeFactory(),
            null,
            List.of()),
        List.of(streamed, held));
    this.type = type;
    this.keys = keys;
    this.rest = rest;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgHashJoin(inputs.get(0), inputs.get(1), type, keys, rest);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode changed = rest.accept(shuttle);
    return changed.equals(rest)
        ? this
        : new HgHashJoin(getInput(0), getInput(1), type, keys, changed);
  }

  @Override
  protected double estimate() {
    double left = RowEstimate.of(getInput(0));
    double right = RowEstimate.of(getInput(1));
    double values = 1;
    for (JoinTable.Key key : keys) {
      values =
          Math.max(
              values,
              Math.max(
                  RowEstimate.distinct(getInput(0), key.probed()),
                  RowEstimate.distinct(getInput(1), key.held())));
    }
    double pairs = left * right / values * RelMdUtil.guessSelectivity(rest);
    return switch (type) {
      case SEMI -> Math.min(left, pairs);
      case ANTI -> Math.max(left / 2, left - pairs);
      default ->
          Math.max(
              pairs,
              Math.max(
                  type.generatesNullsOnRight() ? left : 0,
                  type.generatesNullsOnLeft() ? right : 0));
    };
  }

  @Override
  protected void describe(RelWriter writer) {
    String equal =
        keys.stream()
            .map(
                key ->
                    "$"
                        + key.probed()
                        + (key.joinsNulls() ? " <=> $" : " = $")
                        + (inputWidth(0) + key.held()))
            .collect(Collectors.joining(", "));
    writer
        .item("type", type.lowerName)
        .itemIf("keys", equal, !keys.isEmpty())
        .itemIf("condition", rest, !rest.isAlwaysTrue());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource streamed = compileInput(0, implementor);
    Implementor.Tracked<BatchSource> held = implementor.track(() -> compileInput(1, implementor));
    RowFilter filter = rest.isAlwaysTrue() ? null : new RowFilter(rest, this, implementor);
    List<JoinTable.Key> columns = keys;
    HashJoin.Kind kind = HashJoin.Kind.valueOf(type.name());
    int streamedWidth = inputWidth(0);
    int heldWidth = inputWidth(1);
    return run -> {
      Workspace workspace = run.workspace();
      JoinTable table =
          run.reuse(
              held,
              held.slots(),
              scope ->
                  new JoinTable(
                      new BatchCollector(held.code().open(scope), heldWidth, workspace).readAll(),
                      columns,
                      workspace));
      return new HashJoin(
          streamed.open(run),
          streamedWidth,
          table,
          kind,
          filter == null ? null : pairs -> filter.rows(pairs, run),
          workspace);
    };
  }
}
