package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.rjoin.Selection;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.plan.cost.Move;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/** σ of the R-join paper: tests an edge between two vertices of an earlier result. */
final class HgSelection extends HgOperator implements MatchRel {
  private final SqlPattern pattern;
  private final Move move;

  HgSelection(RelNode earlier, SqlPattern pattern, Move move) {
    super(
        earlier.getCluster(),
        CONVENTION,
        earlier.getRowType(),
        List.of(earlier),
        List.of(pattern, move));
    this.pattern = pattern;
    this.move = move;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSelection(sole(inputs), pattern, move);
  }

  @Override
  public String getRelTypeName() {
    return "Sigma";
  }

  @Override
  public double rows() {
    return move.rows();
  }

  @Override
  public double time() {
    return move.operatorTime();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("edge", pattern.edgeNames(1L << move.edge()));
  }

  @Override
  public Compiled implement(Implementor implementor) {
    Compiled earlier = ((MatchRel) getInput(0)).implement(implementor);
    Edge edge = pattern.pattern().edges().get(move.edge());
    // A run, the tuples that pass, and a block of the sweep.
    implementor.reserve(3, pattern.options());
    Meter meter = implementor.meter(this);
    return (vertices, workspace) -> {
      Matches matches = new Selection(earlier.open(vertices, workspace), edge, vertices, workspace);
      return meter == null ? matches : meter.around(matches);
    };
  }
}
