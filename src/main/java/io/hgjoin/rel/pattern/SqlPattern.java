package io.hgjoin.rel.pattern;

import io.hgjoin.join.message.CyclePlanner;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.cost.StepCost;
import io.hgjoin.plan.search.Splits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/** A pattern in one query, with the names that EXPLAIN shows. Threads may share it. */
public final class SqlPattern implements CyclePlanner {
  private final Pattern pattern;
  private final PlannerOptions options;
  private final List<String> vertexNames;
  private final List<String> edgeNames;
  private final Map<Long, List<Piece>> plans = new ConcurrentHashMap<>();

  /** No two vertices may have one name. */
  public SqlPattern(
      Pattern pattern, PlannerOptions options, List<String> vertexNames, List<String> edgeNames) {
    this.pattern = pattern;
    this.options = options;
    this.vertexNames = List.copyOf(vertexNames);
    this.edgeNames = List.copyOf(edgeNames);
  }

  public Pattern pattern() {
    return pattern;
  }

  public PlannerOptions options() {
    return options;
  }

  public String vertexName(int vertex) {
    return vertexNames.get(vertex);
  }

  public String vertexNames(long vertices) {
    return join(vertexNames, vertices);
  }

  public String edgeNames(long edges) {
    return join(edgeNames, edges);
  }

  private static String join(List<String> names, long set) {
    return String.join(", ", Arrays.stream(Edge.members(set)).mapToObj(names::get).toList());
  }

  @Override
  public double rows(long edges) {
    return pattern.rows(edges);
  }

  @Override
  public List<Piece> pieces(long edges) {
    return plans.computeIfAbsent(edges, unused -> Splits.pieces(pattern, edges, options));
  }

  /** The estimated nanoseconds of one pass over the lists of every edge. */
  public double passTime() {
    return Arrays.stream(Edge.members(pattern.allEdges()))
        .mapToDouble(edge -> StepCost.passTime(pattern, edge))
        .sum();
  }

  /** The type of the matches of some vertices: the number of a row for each. */
  public RelDataType matchType(RelOptCluster cluster, long vertices) {
    RelDataTypeFactory.Builder type = cluster.getTypeFactory().builder();
    for (int vertex : Edge.members(vertices)) {
      type.add(vertexNames.get(vertex), SqlTypeName.INTEGER);
    }
    return type.build();
  }
}
