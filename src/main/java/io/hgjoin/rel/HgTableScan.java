package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;

/** A scan of a {@link NodeTable}. It hands on the graph's own columns, and reads none of them. */
public final class HgTableScan extends TableScan implements HgRel {
  public HgTableScan(RelOptCluster cluster, RelOptTable table) {
    super(cluster, cluster.traitSetOf(CONVENTION), List.of(), table);
  }

  public NodeTable nodes() {
    return table.unwrapOrThrow(NodeTable.class);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgTableScan(getCluster(), table);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    Batch columns = nodes().columns();
    return run -> BatchStream.of(columns);
  }
}
