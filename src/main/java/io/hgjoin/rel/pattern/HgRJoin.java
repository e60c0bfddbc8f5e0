package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.rjoin.JoinSide;
import io.hgjoin.join.rjoin.RJoin;
import io.hgjoin.join.rjoin.StoredList;
import io.hgjoin.join.rjoin.TemporaryList;
import io.hgjoin.join.rjoin.TupleList;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.plan.cost.Move;
import io.hgjoin.plan.search.RJoinPlanner;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import io.hgjoin.resource.Workspace;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.jspecify.annotations.Nullable;

/**
 * The R-join of one edge. Its inputs are the ancestors and the descendants: each a stored list, α
 * or δ, or an earlier result that is in the order of the Dlist already.
 */
final class HgRJoin extends HgOperator implements MatchRel {
  private final SqlPattern pattern;
  private final Move move;

  private HgRJoin(List<RelNode> inputs, SqlPattern pattern, Move move) {
    super(
        inputs.get(0).getCluster(),
        CONVENTION,
        pattern.matchType(inputs.get(0).getCluster(), pattern.pattern().vertices(move.after())),
        inputs,
        List.of(pattern, move));
    this.pattern = pattern;
    this.move = move;
  }

  /** The left-deep tree that the R-join paper's search finds for a whole pattern. */
  static RelNode tree(RelOptCluster cluster, SqlPattern pattern) {
    return tree(cluster, pattern, RJoinPlanner.plan(pattern.pattern()));
  }

  private static RelNode tree(RelOptCluster cluster, SqlPattern pattern, List<Move> moves) {
    Move move = moves.get(moves.size() - 1);
    Edge edge = pattern.pattern().edges().get(move.edge());
    RelNode ancestors = new HgList(cluster, pattern, edge.ancestorSide());
    RelNode descendants = new HgList(cluster, pattern, edge.descendantSide());
    if (move.kind() != Move.Kind.FIRST) {
      RelNode earlier = tree(cluster, pattern, moves.subList(0, moves.size() - 1));
      switch (move.kind()) {
        case ALPHA -> ancestors = new HgTemporaryList(earlier, pattern, move);
        case DELTA -> descendants = new HgTemporaryList(earlier, pattern, move);
        case IN_ORDER -> descendants = earlier;
        default -> {
          return new HgSelection(earlier, pattern, move);
        }
      }
    }
    return new HgRJoin(List.of(ancestors, descendants), pattern, move);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgRJoin(inputs, pattern, move);
  }

  @Override
  public String getRelTypeName() {
    return "R-Join";
  }

  @Override
  public double rows() {
    return move.rows();
  }

  @Override
  public double time() {
    return move.joinTime();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("edge", pattern.edgeNames(1L << move.edge()));
  }

  @Override
  public Compiled implement(Implementor implementor) {
    Edge edge = pattern.pattern().edges().get(move.edge());
    var ancestors = compile(getInput(0), edge.ancestorSide(), implementor);
    var descendants = compile(getInput(1), edge.descendantSide(), implementor);
    // A run of the earlier result, a block of the sweep, and the sort of its ranges.
    implementor.reserve(3, pattern.options());
    Meter meter = implementor.meter(this);
    return (vertices, workspace) -> {
      Matches matches =
          new RJoin(
              ancestors.apply(vertices, workspace),
              descendants.apply(vertices, workspace),
              workspace);
      return meter == null ? matches : meter.around(matches);
    };
  }

  private static BiFunction<List<Vertex>, Workspace, JoinSide> compile(
      RelNode input, Piece.Side side, Implementor implementor) {
    if (input instanceof HgList) {
      Meter meter = implementor.meter(input);
      return (vertices, workspace) ->
          metered(new StoredList(vertices.get(side.vertex()), side), meter);
    }
    boolean sorts = input instanceof HgTemporaryList;
    Compiled earlier = ((MatchRel) (sorts ? input.getInput(0) : input)).implement(implementor);
    Meter meter = sorts ? implementor.meter(input) : null;
    return (vertices, workspace) -> {
      Matches matches = earlier.open(vertices, workspace);
      return metered(
          new TemporaryList(matches, vertices.get(side.vertex()), side, workspace), meter);
    };
  }

  private static JoinSide metered(JoinSide operand, @Nullable Meter meter) {
    if (meter == null) {
      return operand;
    }
    return new JoinSide() {
      @Override
      public int[] vertices() {
        return operand.vertices();
      }

      @Override
      public @Nullable TupleList next(long otherLength) {
        long start = System.nanoTime();
        TupleList part = operand.next(otherLength);
        meter.add(part == null ? 0 : part.size(), System.nanoTime() - start);
        return part;
      }
    };
  }
}
