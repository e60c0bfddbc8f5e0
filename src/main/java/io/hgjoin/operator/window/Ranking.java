package io.hgjoin.operator.window;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.HgJoinException;
import org.jspecify.annotations.Nullable;

/** The window functions that depend only on a row's place in its partition. */
public enum Ranking {
  ROW_NUMBER,
  RANK,
  DENSE_RANK,
  PERCENT_RANK,
  CUME_DIST,
  NTILE;

  /** The function's column. Only NTILE has an argument. */
  public Values compute(Partitions partitions, Batch arguments) {
    int size = partitions.rows().size();
    if (this == NTILE) {
      return ObjectValues.of(
          size,
          row ->
              tile(
                  row - partitions.from(row),
                  partitions.to(row) - partitions.from(row),
                  arguments.column(0).get(row)));
    }
    long[] words = new long[size];
    for (int row = 0; row < size; row++) {
      int from = partitions.from(row);
      int count = partitions.to(row) - from;
      int before = partitions.peersFrom(row) - from;
      words[row] =
          switch (this) {
            case ROW_NUMBER -> row - from + 1L;
            case RANK -> before + 1L;
            case DENSE_RANK -> partitions.groupOf(row) - partitions.groupOf(from) + 1L;
            case PERCENT_RANK ->
                Double.doubleToRawLongBits((double) before / Math.max(1, count - 1));
            default ->
                Double.doubleToRawLongBits((double) (partitions.peersTo(row) - from) / count);
          };
    }
    return new Words(
        this == PERCENT_RANK || this == CUME_DIST ? ValueType.DOUBLE : ValueType.LONG, words, null);
  }

  /** The tiles differ by at most one row, and the larger come first. */
  private static @Nullable Long tile(int place, int count, @Nullable Object tileCount) {
    if (tileCount == null) {
      return null;
    }
    long tiles = ((Number) tileCount).longValue();
    if (tiles < 1) {
      throw new HgJoinException("NTILE needs at least 1 tile, not " + tileCount + ".");
    }
    long small = count / tiles;
    long inLarge = count % tiles * (small + 1);
    return 1 + (place < inLarge ? place / (small + 1) : count % tiles + (place - inLarge) / small);
  }
}
