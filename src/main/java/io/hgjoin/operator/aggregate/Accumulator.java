package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;

/** An aggregate function's state for each of many numbered groups. Not thread-safe. */
public interface Accumulator {
  /** Makes room for so many groups. New ones are empty. */
  void resize(int groupCount);

  /** Adds each row of the arguments to its group. */
  void add(int[] groups, Batch arguments);

  /** The function's value for each of the first groups. */
  Values finish(int groupCount);

  long heapBytes();

  /** An accumulator whose groups can be added to each other, in any order. */
  interface Mergeable extends Accumulator {
    void merge(int target, int source);
  }
}
