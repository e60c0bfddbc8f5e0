package io.hgjoin.adapter;

import com.google.common.base.Suppliers;
import io.hgjoin.array.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.TextDictionary;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** {@code hgjoin.edges}: every edge with its type and properties, by source. */
final class EdgeTable extends BaseTable implements ColumnTable {
  private final Graph graph;
  private final Supplier<Batch> columns = Suppliers.memoize(this::findColumns);
  private volatile int @Nullable [] sources;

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
    return ScanRows.of(root, graph.edgeCount(), () -> columns()::row);
  }

  @Override
  public Batch columns() {
    return columns.get();
  }

  private Batch findColumns() {
    List<Values> all = new ArrayList<>();
    all.add(new Ends(() -> Ints.of(sources()), new Values.Lookup(ValueType.LONG, this::leaving)));
    all.add(new Ends(graph::edgeTargets, null));
    all.add(new Names(graph.edgeTypes(), TextDictionary.of(graph.edgeTypeNames())));
    graph.edgeColumns().forEach(column -> all.add(new StoredValues(column)));
    return new Batch(graph.edgeCount(), all);
  }

  private int[] leaving(Object source) {
    long node = ((Number) source).longValue();
    return node < 0 || node >= graph.nodeCount()
        ? new int[0]
        : RowNumbers.range(
            graph.edgeOffsets().get((int) node), graph.edgeOffsets().get((int) node + 1));
  }

  /** The node that each edge leaves, worked out on first use. */
  private int[] sources() {
    int[] known = sources;
    if (known == null) {
      known = new int[graph.edgeCount()];
      for (int node = 0; node < graph.nodeCount(); node++) {
        Arrays.fill(known, graph.edgeOffsets().get(node), graph.edgeOffsets().get(node + 1), node);
      }
      sources = known;
    }
    return known;
  }

  private record Ends(Supplier<Ints> nodes, @Nullable Lookup lookup) implements Values {
    @Override
    public Integer get(int row) {
      return nodes.get().get(row);
    }

    @Override
    public Words words(int @Nullable [] rows, int count) {
      Ints all = nodes.get();
      long[] words = new long[count];
      for (int i = 0; i < count; i++) {
        words[i] = all.get(rows == null ? i : rows[i]);
      }
      return new Words(ValueType.INT, words, null);
    }

    @Override
    public boolean isLasting() {
      return true;
    }
  }

  private record Names(Ints numbers, TextDictionary names) implements Values {
    @Override
    public String get(int row) {
      return names.text(numbers.get(row));
    }

    @Override
    public Codes codes(int @Nullable [] rows, int count) {
      int[] codes = new int[count];
      Arrays.setAll(codes, i -> numbers.get(rows == null ? i : rows[i]));
      return new Codes(names, codes);
    }

    @Override
    public boolean isLasting() {
      return true;
    }
  }
}
