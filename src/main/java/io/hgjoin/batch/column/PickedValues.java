package io.hgjoin.batch.column;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Chosen rows of another column, fetched as they are read. */
public final class PickedValues implements Values {
  private final Values source;
  private final int[] rows;
  private final int count;
  private volatile int @Nullable [] gathered;

  PickedValues(Values source, int[] rows, int count) {
    this.source = source;
    this.rows = rows;
    this.count = count;
  }

  /** The column that one is picked from, or else itself. */
  public static Values sourceOf(Values values) {
    return values instanceof PickedValues picked ? picked.source : values;
  }

  /**
   * Which rows of {@link #sourceOf} a column has, in an array that may be longer; null for the
   * first.
   */
  public static int @Nullable [] rowsOf(Values values) {
    return values instanceof PickedValues picked ? picked.rows : null;
  }

  public int[] rows() {
    return rows;
  }

  @Override
  public @Nullable Object get(int row) {
    return source.get(rows[row]);
  }

  @Override
  public int @Nullable [] ints() {
    if (gathered == null) {
      int[] all = source.ints();
      gathered = all == null ? null : RowNumbers.gather(all, rows, count);
    }
    return gathered;
  }

  @Override
  public int @Nullable [] ints(IntFunction<int[]> spare) {
    int[] all = gathered == null ? source.ints() : null;
    if (all == null) {
      return gathered;
    }
    int[] picked = spare.apply(count);
    for (int i = 0; i < count; i++) {
      picked[i] = all[rows[i]];
    }
    return picked;
  }

  @Override
  public @Nullable Words words(int @Nullable [] chosen, int size) {
    return source.words(chosen == null ? rows : RowNumbers.gather(rows, chosen, size), size);
  }

  @Override
  public @Nullable Codes codes(int @Nullable [] chosen, int size) {
    return source.codes(chosen == null ? rows : RowNumbers.gather(rows, chosen, size), size);
  }

  @Override
  public Values pick(int[] chosen, int size) {
    return source.pick(RowNumbers.gather(rows, chosen, size), size);
  }

  @Override
  public @Nullable Decimals decimals(int @Nullable [] chosen, int size) {
    return source.decimals(chosen == null ? rows : RowNumbers.gather(rows, chosen, size), size);
  }

  @Override
  public boolean isShareable() {
    return source.isShareable();
  }
}
