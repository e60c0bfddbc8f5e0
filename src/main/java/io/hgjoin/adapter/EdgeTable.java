package io.hgjoin.adapter;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** {@code hgjoin.edges}: every edge with its type and properties, by source. */
final class EdgeTable extends BaseTable {
  private final Graph graph;

  EdgeTable(GraphIndex index) {
    super(index);
    graph = index.graph();
  }

  @Override
  public String remarks() {
    return "Every edge of the graph";
  }

  @Override
  public boolean holdsIds(String column) {
    return column.equals("id");
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row =
        factory
            .builder()
            .add("source", SqlTypeName.INTEGER)
            .add("target", SqlTypeName.INTEGER)
            .add("type", SqlTypeName.VARCHAR);
    return add(row, graph.edgeColumns()).build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(graph.edgeCount(), List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    return ScanRows.of(root, graph.edgeCount(), Scan::new);
  }

  private final class Scan implements ScanRows.Maker {
    private int source;

    @Override
    public @Nullable Object[] row(int edge) {
      while (graph.edgeOffsets().get(source + 1) <= edge) {
        source++;
      }
      List<Column> columns = graph.edgeColumns();
      @Nullable Object[] row = new Object[3 + columns.size()];
      row[0] = source;
      row[1] = graph.edgeTargets().get(edge);
      row[2] = graph.edgeTypeNames().get(graph.edgeTypes().get(edge));
      for (int i = 0; i < columns.size(); i++) {
        row[3 + i] = columns.get(i).get(edge);
      }
      return row;
    }
  }
}
