package io.hgjoin.join.sweep;

import io.hgjoin.array.RankedBits;
import java.util.Arrays;

/**
 * Drops, before they are sorted, the ranges that cannot be part of a match.
 *
 * <p>Where several Alists are joined to one Dlist, a descendant needs an ancestor in every one of
 * them. The Alists are read one after another, and this keeps a bit for each position of the Dlist
 * that all the lists so far have covered.
 *
 * <p>Say the first list has the ranges [0, 3) and [8, 10). Of the second list, [5, 7) meets neither
 * and is dropped, and [2, 5) is kept. That leaves only position 2 for a third list to meet.
 */
final class Coverage {
  private final RankedBits covered;

  /** The ends of the ranges of the list being swept. */
  private final long[] ends;

  /** For their middles: from each word, all are full up to this one. */
  private final int[] fullUntil;

  Coverage(int size) {
    covered = new RankedBits(size);
    int words = covered.wordCount();
    ends = new long[words];
    fullUntil = new int[words];
    for (int word = 0; word < words; word++) {
      covered.setWord(word, -1);
    }
    covered.count();
  }

  /** Notes a range of the list being swept, and says whether it meets the lists before. */
  boolean add(int from, int to) {
    if (covered.rank(from) == covered.rank(to)) {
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

  /** Starts on the next list. */
  void endList() {
    int until = 0;
    for (int word = 0; word < ends.length; word++) {
      until = Math.max(until, fullUntil[word]);
      covered.setWord(word, covered.word(word) & (word < until ? -1 : ends[word]));
    }
    covered.count();
    Arrays.fill(ends, 0);
    Arrays.fill(fullUntil, 0);
  }
}
