package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.type.SqlTypeName;

/** One row. A constant at the end of an edge is projected from it, and so becomes a vertex. */
public final class HgOneRow extends AbstractRelNode implements HgRel {
  public HgOneRow(RelOptCluster cluster) {
    super(cluster, cluster.traitSetOf(CONVENTION));
    rowType = cluster.getTypeFactory().builder().add("zero", SqlTypeName.INTEGER).build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgOneRow(getCluster());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    return run -> BatchStream.of(new Batch(1, List.of(new IntValues(new int[1]))));
  }
}
