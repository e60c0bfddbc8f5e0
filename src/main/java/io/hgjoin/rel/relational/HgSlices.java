package io.hgjoin.rel.relational;

import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** Cuts a table into slices, so that a filter above it stops as soon as a LIMIT has its rows. */
public final class HgSlices extends HgRelational {
  private static final int ROWS = 1 << 11;

  public HgSlices(RelNode input) {
    super(input.getCluster(), input.getRowType(), List.of(input));
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSlices(sole(inputs));
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("of", ROWS);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    BatchSource source = compileInput(0, implementor);
    return run -> source.open(run).sliced(ROWS);
  }
}
