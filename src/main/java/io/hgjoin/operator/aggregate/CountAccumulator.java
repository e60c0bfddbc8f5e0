package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** COUNT: the rows in which no argument is NULL. */
public final class CountAccumulator implements Accumulator.Mergeable {
  private final LongArrayList counts = new LongArrayList();

  @Override
  public void resize(int groupCount) {
    counts.size(groupCount);
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    boolean[] nulls = null;
    for (Values argument : arguments.columns()) {
      nulls = Words.either(nulls, Words.nullsOf(argument, arguments.size()), arguments.size());
    }
    long[] all = counts.elements();
    for (int row = 0; row < arguments.size(); row++) {
      all[groups[row]] += nulls != null && nulls[row] ? 0 : 1;
    }
  }

  @Override
  public void merge(int target, int source) {
    counts.elements()[target] += counts.getLong(source);
  }

  @Override
  public Values finish(int groupCount) {
    return new Words(ValueType.LONG, counts.elements(), null);
  }

  @Override
  public long heapBytes() {
    return 8L * counts.size();
  }
}
