package io.hgjoin.rel.relational;

import com.google.common.collect.Iterables;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.expression.Calculation;
import io.hgjoin.rel.expression.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Rows of constants. */
public final class HgValues extends HgRelational {
  private final List<? extends List<? extends RexNode>> tuples;

  public HgValues(
      RelOptCluster cluster, RelDataType type, List<? extends List<? extends RexNode>> tuples) {
    super(cluster, type, List.of());
    this.tuples = tuples;
  }

  public List<? extends List<? extends RexNode>> tuples() {
    return tuples;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgValues(getCluster(), getRowType(), tuples);
  }

  @Override
  protected double estimate() {
    return tuples.size();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.itemIf("tuples", tuples, tuples.size() <= 10);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    List<Function<QueryRun, @Nullable Object>> cells = new ArrayList<>();
    for (RexNode cell : Iterables.<RexNode>concat(tuples)) {
      if (cell instanceof RexLiteral literal && Literals.isPlain(literal)) {
        Object value = Literals.value(literal);
        cells.add(run -> value);
      } else {
        cells.add(new Calculation(cell, this, implementor)::constant);
      }
    }
    int size = tuples.size();
    int width = getRowType().getFieldCount();
    return run ->
        BatchStream.of(
            new Batch(
                size,
                IntStream.range(0, width)
                    .<Values>mapToObj(
                        c -> ObjectValues.of(size, row -> cells.get(row * width + c).apply(run)))
                    .toList()));
  }
}
