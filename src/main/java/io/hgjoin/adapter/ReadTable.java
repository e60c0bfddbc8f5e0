package io.hgjoin.adapter;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.jspecify.annotations.Nullable;

/** A table of edges as it was read, with the source's own columns and keys. */
final class ReadTable extends BaseTable implements ColumnTable {
  private final int size;
  private final List<Column> columns;

  ReadTable(GraphIndex index, SourceTable table) {
    super(index);
    size = table.size();
    columns = index.graph().columnsOf(table);
  }

  @Override
  public String remarks() {
    return "A table of edges, as it was read";
  }

  @Override
  public boolean holdsIds(String column) {
    return columns.stream().anyMatch(c -> c.isId() && c.name().equals(column));
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return add(factory.builder(), columns).build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(size, List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    Batch rows = columns();
    return ScanRows.of(root, size, () -> rows::row);
  }

  @Override
  public Batch columns() {
    return new Batch(size, columns.stream().<Values>map(StoredValues::new).toList());
  }
}
