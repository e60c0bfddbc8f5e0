package io.hgjoin.adapter;

import io.hgjoin.array.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Codes;
import io.hgjoin.batch.StoredValues;
import io.hgjoin.batch.TextDictionary;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.ColumnTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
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
    Batch columns = columns();
    return ScanRows.of(root, graph.edgeCount(), () -> columns::row);
  }

  @Override
  public Batch columns() {
    TextDictionary types = TextDictionary.of(graph.edgeTypeNames());
    List<Values> columns = new ArrayList<>();
    columns.add(new Numbers(edge -> sources()[edge]));
    columns.add(new Numbers(graph.edgeTargets()::get));
    columns.add(new Names(graph.edgeTypes(), types));
    graph.edgeColumns().forEach(column -> columns.add(new StoredValues(column)));
    return new Batch(graph.edgeCount(), columns);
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

  private record Numbers(IntUnaryOperator ofEdge) implements Values {
    @Override
    public Integer get(int row) {
      return ofEdge.applyAsInt(row);
    }

    @Override
    public Words words(int @Nullable [] rows, int count) {
      long[] words = new long[count];
      Arrays.setAll(words, i -> ofEdge.applyAsInt(rows == null ? i : rows[i]));
      return new Words(ValueType.INT, words, null);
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
  }
}
