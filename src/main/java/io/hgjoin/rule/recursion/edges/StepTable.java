package io.hgjoin.rule.recursion.edges;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.HgTableScan;
import io.hgjoin.rel.NodeTable;
import io.hgjoin.rel.relational.HgScan;
import io.hgjoin.sql.function.GraphTable;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptAbstractTable;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A {@link StepGraph}'s vertices or edges, as a table that only a rewritten plan names. */
public class StepTable extends RelOptAbstractTable implements ColumnTable, GraphTable {
  /** The fields that every such table starts with. */
  public static final int VERTEX = 0;

  public static final int LEVEL = 1;

  /** Where a vertex's key, or an edge's row, starts. */
  public static final int REST = 2;

  private final GraphIndex index;
  private final Batch columns;

  private StepTable(RelOptTable source, String name, RelDataType type, Batch columns) {
    super(requireNonNull(source.getRelOptSchema()), name, type);
    index = source.unwrapOrThrow(GraphTable.class).index();
    this.columns = columns;
  }

  /** A scan of some columns, of which these fields follow the vertex and the level. */
  public static RelNode scan(
      EdgeSource source,
      String name,
      Batch columns,
      List<? extends Map.Entry<String, RelDataType>> rest) {
    RelOptCluster cluster = source.scans().get(0).getCluster();
    RelDataType type =
        cluster
            .getTypeFactory()
            .builder()
            .add("node", SqlTypeName.INTEGER)
            .add("level", SqlTypeName.INTEGER)
            .addAll(rest)
            .uniquify()
            .build();
    String whole = name + " of " + source.describe(false);
    return columns.column(VERTEX) instanceof NodeValues nodes
        ? new HgTableScan(cluster, new OfNodes(source.table(), whole, type, columns, nodes))
        : new HgScan(cluster, new StepTable(source.table(), whole, type, columns));
  }

  @Override
  public GraphIndex index() {
    return index;
  }

  @Override
  public boolean holdsIds(String column) {
    return false;
  }

  @Override
  public Batch columns() {
    return columns;
  }

  @Override
  public double getRowCount() {
    return columns.size();
  }

  /** One whose vertices are a whole tag, so that the planner has its lists and statistics. */
  private static final class OfNodes extends StepTable implements NodeTable {
    private final NodeValues nodes;

    OfNodes(RelOptTable source, String name, RelDataType type, Batch columns, NodeValues nodes) {
      super(source, name, type, columns);
      this.nodes = nodes;
    }

    @Override
    public GraphIndex index() {
      return nodes.index();
    }

    @Override
    public @Nullable Tag tag() {
      return nodes.tag();
    }
  }
}
