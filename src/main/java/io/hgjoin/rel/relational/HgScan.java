package io.hgjoin.rel.relational;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.NodeTable;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.EnumeratedRows;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.sql.function.GraphTable;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A scan of one of a graph's tables that holds no nodes: its edges, lists and reports. */
public final class HgScan extends HgRelational {
  private static final List<String> ENDS = List.of("source", "target");

  private final RelOptTable table;

  public HgScan(RelOptCluster cluster, RelOptTable table) {
    super(cluster, table.getRowType(), List.of());
    this.table = table;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgScan(getCluster(), table);
  }

  /** The table, if it is at hand as columns. */
  public @Nullable ColumnTable columns() {
    return table.unwrap(ColumnTable.class);
  }

  /**
   * An edge's ends are taken to be any of the nodes. Its other columns are sampled as a tag's are,
   * but for a first one, which would be taken for a node.
   */
  @Override
  public @Nullable Lineage lineage(int field) {
    ColumnTable edges = columns();
    if (edges == null) {
      return null;
    }
    GraphIndex index = table.unwrapOrThrow(GraphTable.class).index();
    RelDataTypeField column = getRowType().getFieldList().get(field);
    if (ENDS.contains(column.getName())
        && column.getType().getSqlTypeName() == SqlTypeName.INTEGER) {
      return new Lineage(new Sampled(index, null), 0);
    }
    return field == 0 ? null : new Lineage(new Sampled(index, edges), field);
  }

  /** The columns of the edges or, with null, of all nodes. */
  private record Sampled(GraphIndex index, @Nullable ColumnTable edges) implements NodeTable {
    @Override
    public @Nullable Tag tag() {
      return null;
    }

    @Override
    public Batch columns() {
      return edges == null ? NodeTable.super.columns() : edges.columns();
    }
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
    ColumnTable columns = columns();
    if (columns != null) {
      return run -> BatchStream.of(columns.columns());
    }
    ScannableTable rows = table.unwrapOrThrow(ScannableTable.class);
    int width = getRowType().getFieldCount();
    return run -> new EnumeratedRows(rows.scan(run.context()).enumerator(), width, true, run);
  }
}
