package io.hgjoin.rel.pattern;

import io.hgjoin.join.holistic.SubgraphJoin;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.list.NodeList;
import io.hgjoin.plan.search.SubgraphPlan;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** The subgraph join, which answers a whole pattern. Its inputs are the candidate lists. */
final class HgSubgraphJoin extends HgOperator implements MatchRel {
  private final SqlPattern pattern;
  private final SubgraphPlan plan;

  private HgSubgraphJoin(
      RelOptCluster cluster, List<RelNode> lists, SqlPattern pattern, SubgraphPlan plan) {
    super(
        cluster,
        CONVENTION,
        pattern.matchType(cluster, pattern.pattern().vertices(pattern.pattern().allEdges())),
        lists,
        pattern);
    this.pattern = pattern;
    this.plan = plan;
  }

  static HgSubgraphJoin of(RelOptCluster cluster, SqlPattern pattern) {
    SubgraphPlan plan = SubgraphPlan.of(pattern.pattern());
    List<RelNode> lists =
        sides(edges(pattern, plan)).stream()
            .<RelNode>map(side -> new HgList(cluster, pattern, side))
            .toList();
    return new HgSubgraphJoin(cluster, lists, pattern, plan);
  }

  private static List<Edge> edges(SqlPattern pattern, SubgraphPlan plan) {
    return plan.order().stream().map(pattern.pattern().edges()::get).toList();
  }

  /** The lists that some edges read, each once. */
  private static List<Piece.Side> sides(List<Edge> edges) {
    return edges.stream()
        .flatMap(edge -> Stream.of(edge.ancestorSide(), edge.descendantSide()))
        .distinct()
        .toList();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSubgraphJoin(getCluster(), inputs, pattern, plan);
  }

  @Override
  public String getRelTypeName() {
    return "SubgraphJoin";
  }

  @Override
  public double rows() {
    return pattern.pattern().rows(pattern.pattern().allEdges());
  }

  @Override
  public double time() {
    return plan.time();
  }

  @Override
  protected void describe(RelWriter writer) {
    List<String> edges = plan.order().stream().map(e -> pattern.edgeNames(1L << e)).toList();
    long split = plan.splitVertices(pattern.pattern());
    writer
        .item("edges", String.join(", ", edges))
        .itemIf("split", pattern.vertexNames(split), split != 0);
  }

  @Override
  public Compiled implement(Implementor implementor) {
    List<Edge> edges = edges(pattern, plan);
    // Each edge's ranges and interval stack, and one sweep, trimmed copy or sort at a time.
    implementor.reserve(2 * edges.size() + 1, pattern.options());
    Meter meter = implementor.meter(this);
    if (meter == null) {
      return (vertices, workspace) -> new SubgraphJoin(edges, vertices, workspace);
    }
    List<Piece.Side> sides = sides(edges);
    List<Meter> lists =
        getInputs().stream().map(list -> Objects.requireNonNull(implementor.meter(list))).toList();
    return (vertices, workspace) -> {
      // A vertex keeps its lists, so the join finds them made.
      for (int i = 0; i < sides.size(); i++) {
        long start = System.nanoTime();
        NodeList list = vertices.get(sides.get(i).vertex()).list(sides.get(i));
        long nanos = System.nanoTime() - start;
        lists.get(i).add(list.size(), nanos);
        meter.add(0, nanos);
      }
      return meter.around(new SubgraphJoin(edges, vertices, workspace));
    };
  }
}
