package io.hgjoin.adapter;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.label.GraphIndex;
import io.hgjoin.plan.PlannerOptions;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The nodes of one tag with their columns or, with no tag, all nodes: {@code hgjoin.nodes}. */
final class TagTable extends BaseTable {
  private final @Nullable Tag tag;
  private final PlannerOptions options;

  TagTable(GraphIndex index, @Nullable Tag tag, PlannerOptions options) {
    super(index);
    this.tag = tag;
    this.options = options;
  }

  public @Nullable Tag tag() {
    return tag;
  }

  public PlannerOptions options() {
    return options;
  }

  @Override
  public String remarks() {
    return tag == null ? "Every node of the graph" : "The nodes tagged " + tag.name();
  }

  @Override
  public boolean holdsIds(String column) {
    return column.equals("id")
        || (tag != null
            && tag.columns().stream().anyMatch(c -> c.isId() && c.name().equals(column)));
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row = factory.builder().add("node", SqlTypeName.INTEGER);
    if (tag != null) {
      return add(row, tag.columns()).build();
    }
    return row.add("tag", SqlTypeName.VARCHAR)
        .add("id", SqlTypeName.VARCHAR)
        .nullable(true)
        .build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(size(), List.of(ImmutableBitSet.of(0)));
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    return Rows.of(root, size(), () -> this::row);
  }

  private int size() {
    return tag == null ? index().graph().nodeCount() : tag.nodes().size();
  }

  private @Nullable Object[] row(int number) {
    if (tag == null) {
      Graph graph = index().graph();
      String name = graph.tags().get(graph.tagOf().get(number)).name();
      return new @Nullable Object[] {number, name, graph.idColumn().get(number)};
    }
    List<Column> columns = tag.columns();
    @Nullable Object[] row = new Object[1 + columns.size()];
    row[0] = tag.nodes().get(number);
    for (int i = 0; i < columns.size(); i++) {
      row[1 + i] = columns.get(i).get(number);
    }
    return row;
  }
}
