package io.hgjoin.join;

import io.hgjoin.join.memory.Tuples;
import org.jspecify.annotations.Nullable;

/** The matches of part of a pattern, in batches: for each of its vertices, a row of that table. */
public interface Matches {
  /** The vertex that each column stands for. */
  int[] vertices();

  /** The next batch, in arrays of its own; null after the last, however often it is asked. */
  @Nullable Tuples next();
}
