package io.hgjoin.join.rjoin;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Runs;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * α or δ: an earlier result as the Alist or the Dlist of one of its vertices. Where the paper's α
 * copies a tuple for each interval, tuples here share the intervals of their class.
 */
public final class TemporaryList implements JoinSide {
  private final int[] vertices;
  private final int column;
  private final Vertex input;
  private final Piece.Side side;
  private final Runs runs;

  /** α for an ancestor's side, and δ for a descendant's. */
  public TemporaryList(Matches earlier, Vertex input, Piece.Side side, Workspace workspace) {
    this.input = input;
    this.side = side;
    vertices = earlier.vertices();
    column = earlier.columnOf(side.vertex());
    runs = new Runs(earlier, column, workspace);
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable TupleList next(long otherLength) {
    NodeList whole = input.list(side);
    Tuples run = whole.size() == 0 ? null : runs.next(otherLength + Runs.sweepLength(whole));
    return run == null ? null : TupleList.sort(run, column, whole);
  }
}
