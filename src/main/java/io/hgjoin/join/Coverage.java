package io.hgjoin.join;

import java.util.Arrays;

/**
 * The positions of a Dlist that lie in some range of each Alist swept so far, as bits. A range of a
 * later Alist that misses them all can be in no product.
 */
final class Coverage {
  private final long[] covered;

  /** The number of covered positions before each word. */
  private final int[] before;

  /** The ends of the ranges of the list being swept. */
  private final long[] ends;

  /** For their middles: from each word, all are full up to this one. */
  private final int[] fullUntil;

  Coverage(int size) {
    int words = size / Long.SIZE + 1;
    covered = new long[words];
    before = new int[words];
    ends = new long[words];
    fullUntil = new int[words];
    Arrays.fill(covered, -1);
    Arrays.setAll(before, word -> word * Long.SIZE);
  }

  /** Notes a range of the list being swept, and says whether it meets the lists before. */
  boolean add(int from, int to) {
    if (rank(from) == rank(to)) {
      return false;
    }
    int first = from >>> 6;
    int last = to >>> 6;
    if (first == last) {
      ends[first] |= (1L << to) - (1L << from);
    } else {
      ends[first] |= -1L << from;
      ends[last] |= (1L << to) - 1;
      fullUntil[first + 1] = Math.max(fullUntil[first + 1], last);
    }
    return true;
  }

  private int rank(int position) {
    return before[position >>> 6] + Long.bitCount(covered[position >>> 6] & ((1L << position) - 1));
  }

  /** Starts on the next list. */
  void endList() {
    int until = 0;
    int count = 0;
    for (int word = 0; word < covered.length; word++) {
      until = Math.max(until, fullUntil[word]);
      covered[word] &= word < until ? -1 : ends[word];
      before[word] = count;
      count += Long.bitCount(covered[word]);
    }
    Arrays.fill(ends, 0);
    Arrays.fill(fullUntil, 0);
  }
}
