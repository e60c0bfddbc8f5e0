package io.hgjoin.join.tuple;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The matches of part of a pattern, in batches: for each of its vertices, a row of that table. */
public interface Matches {
  /** The vertex that each column stands for. */
  int[] vertices();

  /** The next batch, in arrays of its own; null after the last, however often it is asked. */
  @Nullable Tuples next();

  /** The column that stands for a vertex, or -1. */
  default int columnOf(int vertex) {
    return IntArrayList.wrap(vertices()).indexOf(vertex);
  }
}
