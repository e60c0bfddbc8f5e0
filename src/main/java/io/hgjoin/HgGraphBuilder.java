package io.hgjoin;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds one graph in code. Not thread-safe.
 *
 * <pre>{@code
 * HgGraphBuilder builder = HgGraph.builder();
 * int web = builder.addNode("service", "web");
 * int tls = builder.addNode("library", "tls-lite");
 * HgGraph graph = builder.set(web, "tier", 1).addEdge(web, tls, "uses").build();
 * }</pre>
 */
public final class HgGraphBuilder {
  private static final List<String> KEYS =
      Stream.concat(PlannerOptions.KEYS.stream(), Stream.of(LabelBudget.KEY)).toList();

  private static final Map<Class<?>, ColumnType> TYPES =
      Map.of(
          String.class, ColumnType.VARCHAR,
          Boolean.class, ColumnType.BOOLEAN,
          Integer.class, ColumnType.INTEGER,
          Long.class, ColumnType.BIGINT,
          BigDecimal.class, ColumnType.DECIMAL,
          Double.class, ColumnType.DOUBLE,
          LocalDate.class, ColumnType.DATE,
          LocalTime.class, ColumnType.TIME,
          LocalDateTime.class, ColumnType.TIMESTAMP);

  private @Nullable GraphBuilder unbuilt = new GraphBuilder();

  HgGraphBuilder() {}

  /** Adds a node to its tag's table, and returns its number. Numbers count up from 0. */
  public int addNode(String tag) {
    return graph().addNode(tag);
  }

  /** Adds a node with an id, which NODE_OF finds and the column {@code id} shows. */
  public int addNode(String tag, String id) {
    int node = addNode(tag);
    graph().setId(node, id);
    graph().tagOf(node).column("id").markAsId();
    set(node, "id", id);
    return node;
  }

  /**
   * Gives a node a value in a column of its tag's table. A cell keeps the first value it is given.
   *
   * @param value a String, Boolean, Integer, Long, BigDecimal, Double, LocalDate, LocalTime or
   *     LocalDateTime, or null. A column that mixes numbers takes their widest type; any other mix
   *     makes it VARCHAR.
   */
  public HgGraphBuilder set(int node, String column, @Nullable Object value) {
    ColumnType type = value == null ? null : TYPES.get(value.getClass());
    if (value != null && type == null) {
      throw new IllegalArgumentException("Column " + column + " cannot hold a " + value.getClass());
    }
    ColumnBuilder values = graph().tagOf(node).column(column);
    if (value != null && type != null) {
      values.declare(type);
      String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
      values.add(graph().rowOf(node), text);
    }
    return this;
  }

  /** Adds an edge between two nodes that have been added. */
  public HgGraphBuilder addEdge(int source, int target, String type) {
    graph().addEdge(source, target, type);
    return this;
  }

  /** Labels the graph, with no option. The builder cannot be used afterwards. */
  public HgGraph build() {
    return build(Map.of());
  }

  /**
   * Labels the graph. The builder cannot be used afterwards.
   *
   * @param options the keys {@code planner}, {@code plannerRules}, {@code plannerFanout}, {@code
   *     memory}, {@code threads} and {@code labelBudget}
   */
  public HgGraph build(Map<String, String> options) {
    Map<String, String> checked = OptionKeys.check(options, KEYS);
    PlannerOptions planning = PlannerOptions.parse(checked);
    LabelBudget budget = LabelBudget.parse(checked);
    GraphBuilder graph = graph();
    unbuilt = null;
    return new HgGraph(OpenGraph.of(GraphIndex.of(graph.build(), budget)), planning);
  }

  private GraphBuilder graph() {
    if (unbuilt == null) {
      throw new IllegalStateException("This builder has built its graph.");
    }
    return unbuilt;
  }
}
