package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Piece;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** A scan of a vertex's Alist, Plist or Dlist. The sweep above it does the reading. */
public final class HgList extends HgOperator implements Physical {
  private final SqlPattern pattern;
  private final Piece.Side side;

  public HgList(RelOptCluster cluster, SqlPattern pattern, Piece.Side side) {
    super(
        cluster,
        MatchRel.CONVENTION,
        pattern.matchType(cluster, 1L << side.vertex()),
        List.of(),
        List.of(pattern, side));
    this.pattern = pattern;
    this.side = side;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgList(getCluster(), pattern, side);
  }

  @Override
  public String getRelTypeName() {
    if (!side.isAncestor()) {
      return "Dlist";
    }
    return side.axis().relation().isAdjacent() ? "Plist" : "Alist";
  }

  @Override
  public double rows() {
    return pattern.pattern().size(side.vertex());
  }

  @Override
  public double time() {
    return 0;
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("of", pattern.vertexName(side.vertex()));
  }
}
