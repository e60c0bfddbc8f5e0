package io.hgjoin.batch;

import org.jspecify.annotations.Nullable;

/** Chosen rows of another column, fetched as they are read. */
final class PickedValues implements Values {
  private final Values source;
  private final int[] rows;
  private final int count;
  private int @Nullable [] gathered;

  PickedValues(Values source, int[] rows, int count) {
    this.source = source;
    this.rows = rows;
    this.count = count;
  }

  @Override
  public @Nullable Object get(int row) {
    return source.get(rows[row]);
  }

  @Override
  public int @Nullable [] ints() {
    if (gathered == null) {
      int[] all = source.ints();
      if (all != null) {
        int[] picked = new int[count];
        for (int i = 0; i < picked.length; i++) {
          picked[i] = all[rows[i]];
        }
        gathered = picked;
      }
    }
    return gathered;
  }
}
