package io.hgjoin.join.rjoin;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import org.jspecify.annotations.Nullable;

/** A vertex's own Alist or Dlist, which comes in one part. */
public final class StoredList implements JoinSide {
  private final Vertex input;
  private final Piece.Side side;
  private boolean isRead;

  public StoredList(Vertex input, Piece.Side side) {
    this.input = input;
    this.side = side;
  }

  @Override
  public int[] vertices() {
    return new int[] {side.vertex()};
  }

  @Override
  public @Nullable TupleList next(long otherLength) {
    if (isRead) {
      return null;
    }
    isRead = true;
    return TupleList.stored(input.list(side));
  }
}
