package io.hgjoin.array;

/**
 * A set of small numbers, a bit each, that says in one step how many members lie below a number.
 * For {1, 4, 6}, the rank of 4 is 1 and that of 5 is 2.
 *
 * <p>Ranks are those of the last {@link #count}. Threads may share a set that no longer changes.
 */
public final class RankedBits {
  private final long[] words;

  /** The members before each word; empty until {@link #count} has been called. */
  private int[] before = {};

  /** An empty set for the numbers from 0 to {@code limit}, inclusive. */
  public RankedBits(int limit) {
    words = new long[limit / Long.SIZE + 1];
  }

  public void add(int number) {
    words[number >>> 6] |= 1L << number;
  }

  public boolean contains(int number) {
    return (words[number >>> 6] & (1L << number)) != 0;
  }

  /** The number of words; word w holds the numbers from 64 w on. */
  public int wordCount() {
    return words.length;
  }

  public long word(int index) {
    return words[index];
  }

  public void setWord(int index, long bits) {
    words[index] = bits;
  }

  /** The first member from this number on, or -1. */
  public int next(int number) {
    int at = number >>> 6;
    long word = words[at] & (-1L << number);
    while (word == 0 && ++at < words.length) {
      word = words[at];
    }
    return word == 0 ? -1 : at * Long.SIZE + Long.numberOfTrailingZeros(word);
  }

  /** Works out the ranks, and says how many members there are. */
  public int count() {
    if (before.length == 0) {
      before = new int[words.length];
    }
    int count = 0;
    for (int at = 0; at < words.length; at++) {
      before[at] = count;
      count += Long.bitCount(words[at]);
    }
    return count;
  }

  /** The number of members below a number. */
  public int rank(int number) {
    return before[number >>> 6] + Long.bitCount(words[number >>> 6] & ((1L << number) - 1));
  }
}
