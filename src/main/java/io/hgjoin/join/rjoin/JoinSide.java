package io.hgjoin.join.rjoin;

import org.jspecify.annotations.Nullable;

/** One side of an R-join: a vertex's stored list, or a temporary one that α or δ makes. */
public interface JoinSide {
  /** The vertex that each column of its tuples stands for. */
  int[] vertices();

  /**
   * The next part of the list, no more than fits in memory; null after the last.
   *
   * @param otherLength the work that the join's other list takes for each part, however short
   */
  @Nullable TupleList next(long otherLength);
}
