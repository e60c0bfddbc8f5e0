package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.SetOperations;
import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.ValueTypes;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * UNION ALL, INTERSECT ALL and EXCEPT ALL, of inputs with the same types. The other three are these
 * and {@link HgGroup}.
 */
public final class HgSetOp extends HgRelational {
  private final SqlKind kind;

  /** Only a union may have more than two inputs. */
  public HgSetOp(SqlKind kind, List<RelNode> inputs, RelDataType type) {
    super(inputs.get(0).getCluster(), type, inputs);
    this.kind = kind;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSetOp(kind, inputs, getRowType());
  }

  @Override
  protected double estimate() {
    return kind == SqlKind.UNION
        ? getInputs().stream().mapToDouble(RowEstimate::of).sum()
        : super.estimate();
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return kind == SqlKind.UNION ? null : super.lineage(field);
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("kind", kind + " ALL");
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    List<BatchSource> sources =
        getInputs().stream().map(input -> HgRel.compile(input, implementor)).toList();
    if (kind == SqlKind.UNION) {
      return run ->
          BatchStream.concat(
              sources.stream()
                  .<Supplier<BatchStream>>map(source -> () -> source.open(run))
                  .iterator());
    }
    List<ValueType> types = ValueTypes.of(this);
    boolean intersects = kind == SqlKind.INTERSECT;
    implementor.reserve(1);
    return holding(
        (run, allowance) ->
            new SetOperations(types, intersects, allowance)
                .cancel(sources.get(0).open(run), sources.get(1).open(run)));
  }
}
