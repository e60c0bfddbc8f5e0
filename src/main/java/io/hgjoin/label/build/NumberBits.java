package io.hgjoin.label.build;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A union of intervals as a bit for each post-order number. For many intervals that beats merging
 * them, but reading it out costs a pass over all the bits. Not thread-safe.
 */
final class NumberBits {
  /** The last bit is never set, so every interval ends inside the words. */
  private final long[] words;

  NumberBits(int numbers) {
    words = new long[numbers / 64 + 1];
  }

  /** Whether bits beat a merge for so many intervals. Each label may have one that is very long. */
  boolean suits(long intervals, int labels) {
    return intervals > 16 + words.length * (8L + labels) / 128;
  }

  boolean contains(int number) {
    return (words[number >>> 6] & (1L << number)) != 0;
  }

  void add(int lo, int hi) {
    long fromLo = -1L << lo;
    long toHi = -1L >>> ~hi;
    if (lo >>> 6 == hi >>> 6) {
      words[lo >>> 6] |= fromLo & toHi;
    } else {
      words[lo >>> 6] |= fromLo;
      Arrays.fill(words, (lo >>> 6) + 1, hi >>> 6, -1L);
      words[hi >>> 6] |= toHi;
    }
  }

  /** As {@code IntervalSet.drainTo}. */
  void drainTo(IntArrayList bounds) {
    long carry = 0;
    for (int w = 0; w < words.length; w++) {
      long word = words[w];
      if ((word | carry) != 0) {
        words[w] = 0;
        for (long edges = word ^ (word << 1 | carry); edges != 0; edges &= edges - 1) {
          // Every second edge is the first number after an interval.
          bounds.add(w * 64 + Long.numberOfTrailingZeros(edges) - (bounds.size() & 1));
        }
        carry = word >>> 63;
      }
    }
  }
}
