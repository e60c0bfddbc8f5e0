package io.hgjoin.adapter;

import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.TagLists;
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

/** A tag's Dlist: its nodes by their post-order numbers. */
final class DlistTable extends BaseTable {
  private final Tag tag;

  DlistTable(GraphIndex index, Tag tag) {
    super(index);
    this.tag = tag;
  }

  @Override
  public String remarks() {
    return "The post-order number of each " + tag.name();
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory
        .builder()
        .add("node", SqlTypeName.INTEGER)
        .add("post", SqlTypeName.INTEGER)
        .build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(tag.nodes().size(), List.of(ImmutableBitSet.of(0), ImmutableBitSet.of(1)));
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    int[] nodes = TagLists.of(index(), tag).nodes();
    Dlist dlist = TagLists.of(index(), tag).dlist();
    ScanRows.Maker maker =
        position -> new Object[] {nodes[dlist.rows()[position]], dlist.posts()[position]};
    return ScanRows.of(root, tag.nodes().size(), () -> maker);
  }
}
