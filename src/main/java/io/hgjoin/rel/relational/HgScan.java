package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.EnumeratedRows;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.schema.ScannableTable;

/** A scan of one of a graph's tables that holds no nodes: its edges, lists and reports. */
public final class HgScan extends HgRelational {
  private final RelOptTable table;

  public HgScan(RelOptCluster cluster, RelOptTable table) {
    super(cluster, table.getRowType(), List.of());
    this.table = table;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgScan(getCluster(), table);
  }

  @Override
  protected double estimate() {
    return table.getRowCount();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("table", table.getQualifiedName());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    ColumnTable columns = table.unwrap(ColumnTable.class);
    if (columns != null) {
      return run -> BatchStream.of(columns.columns());
    }
    ScannableTable rows = table.unwrapOrThrow(ScannableTable.class);
    int width = getRowType().getFieldCount();
    return run -> new EnumeratedRows(rows.scan(run.context()).enumerator(), width, true, run);
  }
}
