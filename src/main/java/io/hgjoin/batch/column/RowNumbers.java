package io.hgjoin.batch.column;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Arrays of row numbers. */
public final class RowNumbers {
  private RowNumbers() {}

  /** The numbers from {@code from} to just before {@code to}. */
  public static int[] range(int from, int to) {
    int[] rows = new int[to - from];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = from + i;
    }
    return rows;
  }

  /** The values at the first {@code count} of these indexes. */
  public static int[] gather(int[] values, int[] indexes, int count) {
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  /** The first {@code size} rows that pass a test, rising. */
  public static int[] where(int size, IntPredicate test) {
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (test.test(row)) {
        rows[count++] = row;
      }
    }
    return count == size ? rows : Arrays.copyOf(rows, count);
  }
}
