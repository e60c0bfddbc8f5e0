package io.hgjoin.label;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Collects intervals in any order, and writes out their union.
 *
 * <p>Whole labels arrive as rising runs, and merging those is several times faster than sorting.
 * Not thread-safe.
 */
public final class IntervalSet {
  private static final int TOO_FEW_TO_MERGE = 32;

  private long[] packed = new long[16];
  private long[] spare = new long[0];
  private int size;

  public void add(int lo, int hi) {
    if (size == packed.length) {
      packed = Arrays.copyOf(packed, size * 2);
    }
    packed[size++] = pack(lo, hi);
  }

  /** Appends the union as rising lo, hi pairs that neither overlap nor touch, and starts anew. */
  public void drainTo(IntArrayList bounds) {
    if (size > TOO_FEW_TO_MERGE) {
      mergeRuns();
    } else if (size > 1) {
      Arrays.sort(packed, 0, size);
    }
    for (int i = 0, end = coalesce(packed, 0, size); i < end; i++) {
      bounds.add((int) (packed[i] >>> 32));
      bounds.add((int) packed[i]);
    }
    size = 0;
  }

  private void mergeRuns() {
    if (spare.length < size) {
      spare = new long[packed.length];
    }
    for (int middle = runEnd(0); middle < size; middle = runEnd(0)) {
      int length = 0;
      for (int from = 0, to; from < size; from = to, middle = runEnd(from)) {
        to = runEnd(middle);
        length = coalesce(spare, length, merge(from, middle, to, length));
      }
      long[] merged = spare;
      spare = packed;
      packed = merged;
      size = length;
    }
  }

  private int runEnd(int from) {
    int end = Math.min(from + 1, size);
    while (end < size && packed[end - 1] <= packed[end]) {
      end++;
    }
    return end;
  }

  /** Merges two neighbouring runs into {@link #spare}, and returns where they end there. */
  private int merge(int from, int middle, int to, int start) {
    long[] source = packed;
    long[] target = spare;
    int left = from;
    int right = middle;
    int next = start;
    while (left < middle && right < to) {
      // Which side comes next cannot be predicted, so it is chosen without a branch.
      long difference = source[right] - source[left];
      long rightFirst = difference >> 63;
      target[next++] = source[left] + (difference & rightFirst);
      right -= (int) rightFirst;
      left += 1 + (int) rightFirst;
    }
    System.arraycopy(source, left, target, next, middle - left);
    System.arraycopy(source, right, target, next + middle - left, to - right);
    return start + to - from;
  }

  /** Joins the sorted intervals that overlap or touch, in place, and returns their new end. */
  private static int coalesce(long[] intervals, int from, int to) {
    if (from == to) {
      return to;
    }
    int last = from;
    int lo = (int) (intervals[from] >>> 32);
    int hi = (int) intervals[from];
    for (int i = from + 1; i < to; i++) {
      long next = intervals[i];
      int gap = (hi + 1 - (int) (next >>> 32)) >> 31;
      last -= gap;
      lo += ((int) (next >>> 32) - lo) & gap;
      hi = Math.max(hi, (int) next);
      intervals[last] = pack(lo, hi);
    }
    return last + 1;
  }

  private static long pack(int lo, int hi) {
    return (long) lo << 32 | hi;
  }
}
