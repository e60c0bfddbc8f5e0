package io.hgjoin.array;

import java.util.Arrays;

/** A stable radix sort that returns an order, and leaves its keys where they are. */
public final class KeySort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int TOO_FEW_FOR_RADIX = 256;

  private KeySort() {}

  /** The indexes below {@code count}, by rising key. No key may be negative. */
  public static int[] order(int[] keys, int count) {
    int[] order = new int[count];
    int allBits = 0;
    boolean sorted = true;
    for (int i = 0; i < count; i++) {
      order[i] = i;
      allBits |= keys[i];
      sorted &= i == 0 || keys[i - 1] <= keys[i];
    }
    if (sorted) {
      return order;
    }
    if (count < TOO_FEW_FOR_RADIX) {
      long[] packed = new long[count];
      Arrays.setAll(packed, i -> (long) keys[i] << 32 | i);
      Arrays.sort(packed);
      Arrays.setAll(order, i -> (int) packed[i]);
      return order;
    }
    int[] spare = new int[count];
    for (int shift = 0; shift < Integer.SIZE && allBits >>> shift != 0; shift += DIGIT_BITS) {
      int[] next = new int[DIGITS + 1];
      for (int i = 0; i < count; i++) {
        next[(keys[i] >>> shift & (DIGITS - 1)) + 1]++;
      }
      for (int digit = 0; digit < DIGITS; digit++) {
        next[digit + 1] += next[digit];
      }
      for (int index : order) {
        spare[next[keys[index] >>> shift & (DIGITS - 1)]++] = index;
      }
      int[] swap = order;
      order = spare;
      spare = swap;
    }
    return order;
  }
}
