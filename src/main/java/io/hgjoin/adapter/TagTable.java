package io.hgjoin.adapter;

import io.hgjoin.batch.column.Values;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.NodeTable;
import io.hgjoin.rule.HgJoinRules;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** The nodes of one tag with their columns or, with no tag, all nodes: {@code hgjoin.nodes}. */
final class TagTable extends BaseTable implements NodeTable {
  private final @Nullable Tag tag;

  TagTable(GraphIndex index, @Nullable Tag tag) {
    super(index);
    this.tag = tag;
  }

  @Override
  public @Nullable Tag tag() {
    return tag;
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
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return HgJoinRules.scan(context, table);
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    List<Values> columns = columns().columns();
    return ScanRows.of(root, size(), () -> row -> columns.stream().map(c -> c.get(row)).toArray());
  }

  private int size() {
    return tag == null ? index().graph().nodeCount() : tag.nodes().size();
  }
}
