package io.hgjoin.operator.key;

import java.util.Arrays;

/**
 * Rows sorted into numbered buckets, each in its first order. The numbers 1, 0, 1 give the rows 1,
 * 0, 2 and the starts 0, 1, 3.
 *
 * @param start where each bucket's rows start, and the last one's end
 */
public record Buckets(int[] start, int[] rows) {
  /** A row whose number is negative is left out. */
  public static Buckets of(int[] numbers, int size, int bucketCount) {
    int[] start = new int[bucketCount + 2];
    for (int row = 0; row < size; row++) {
      if (numbers[row] >= 0) {
        start[numbers[row] + 2]++;
      }
    }
    for (int bucket = 2; bucket < start.length; bucket++) {
      start[bucket] += start[bucket - 1];
    }
    int[] rows = new int[start[bucketCount + 1]];
    for (int row = 0; row < size; row++) {
      if (numbers[row] >= 0) {
        rows[start[numbers[row] + 1]++] = row;
      }
    }
    return new Buckets(start, rows);
  }

  public int from(int bucket) {
    return start[bucket];
  }

  public int to(int bucket) {
    return start[bucket + 1];
  }

  public int[] rowsOf(int bucket) {
    return Arrays.copyOfRange(rows, from(bucket), to(bucket));
  }
}
