package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.plan.cost.Move;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/**
 * α or δ of the R-join paper: an earlier result as the Alist or the Dlist of one of its vertices.
 * The R-join above it does the reading.
 */
final class HgTemporaryList extends HgOperator implements Physical {
  private final SqlPattern pattern;
  private final Move move;

  HgTemporaryList(RelNode earlier, SqlPattern pattern, Move move) {
    super(
        earlier.getCluster(),
        MatchRel.CONVENTION,
        earlier.getRowType(),
        List.of(earlier),
        List.of(pattern, move));
    this.pattern = pattern;
    this.move = move;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgTemporaryList(sole(inputs), pattern, move);
  }

  @Override
  public String getRelTypeName() {
    return move.kind() == Move.Kind.ALPHA ? "Alpha" : "Delta";
  }

  @Override
  public double rows() {
    return move.earlierRows();
  }

  @Override
  public double time() {
    return move.operatorTime();
  }

  @Override
  protected void describe(RelWriter writer) {
    Edge edge = pattern.pattern().edges().get(move.edge());
    int vertex = (move.kind() == Move.Kind.ALPHA ? edge.ancestor() : edge.descendant()).vertex();
    writer.item("of", pattern.vertexName(vertex));
  }
}
