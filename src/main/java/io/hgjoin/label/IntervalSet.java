package io.hgjoin.label;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Collects intervals in any order, and writes out their union.
 *
 * <p>Not thread-safe.
 */
final class IntervalSet {
  private long[] packed = new long[16];
  private int size;

  void add(int lo, int hi) {
    if (size == packed.length) {
      packed = Arrays.copyOf(packed, size * 2);
    }
    packed[size++] = (long) lo << 32 | hi;
  }

  /** Appends the union as rising lo, hi pairs that neither overlap nor touch, and starts anew. */
  void drainTo(IntArrayList bounds) {
    if (size > 1) {
      Arrays.sort(packed, 0, size);
    }
    for (int i = 0; i < size; ) {
      int lo = (int) (packed[i] >>> 32);
      int hi = (int) packed[i];
      while (++i < size && (int) (packed[i] >>> 32) <= hi + 1) {
        hi = Math.max(hi, (int) packed[i]);
      }
      bounds.add(lo);
      bounds.add(hi);
    }
    size = 0;
  }
}
