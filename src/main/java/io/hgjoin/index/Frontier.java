package io.hgjoin.index;

import java.util.Arrays;

/**
 * A set of components that a search walks in topological order, up or down. A second level of bits
 * skips empty words, so a small search of a large graph stays cheap. Not thread-safe.
 */
public final class Frontier {
  /** Before the first member, or after the last. */
  public static final int NONE = -1;

  private final long[] words;
  private final long[] usedWords;
  private int lowest = Integer.MAX_VALUE;
  private int highest = NONE;

  public Frontier(int size) {
    words = new long[(size >>> 6) + 1];
    usedWords = new long[(words.length >>> 6) + 1];
  }

  public void add(int member) {
    words[member >>> 6] |= 1L << member;
    usedWords[member >>> 12] |= 1L << (member >>> 6);
    lowest = Math.min(lowest, member);
    highest = Math.max(highest, member);
  }

  boolean contains(int member) {
    return (words[member >>> 6] & (1L << member)) != 0;
  }

  public int lowest() {
    return highest == NONE ? NONE : lowest;
  }

  public int highest() {
    return highest;
  }

  /** The next member up from a member. */
  public int above(int member) {
    if (member == highest) {
      return NONE;
    }
    int w = member >>> 6;
    long word = words[w] & (-2L << member);
    if (word == 0) {
      int u = w >>> 6;
      long used = usedWords[u] & (-2L << w);
      while (used == 0) {
        used = usedWords[++u];
      }
      w = u * 64 + Long.numberOfTrailingZeros(used);
      word = words[w];
    }
    return w * 64 + Long.numberOfTrailingZeros(word);
  }

  /** The next member down from a member. */
  public int below(int member) {
    if (member == lowest) {
      return NONE;
    }
    int w = member >>> 6;
    long word = words[w] & ((1L << member) - 1);
    if (word == 0) {
      int u = w >>> 6;
      long used = usedWords[u] & ((1L << w) - 1);
      while (used == 0) {
        used = usedWords[--u];
      }
      w = u * 64 + 63 - Long.numberOfLeadingZeros(used);
      word = words[w];
    }
    return w * 64 + 63 - Long.numberOfLeadingZeros(word);
  }

  /** Moves the members to the start of an array, rising, and says how many they were. */
  public int drainTo(int[] members) {
    int count = 0;
    for (int u = lowest >>> 12; u <= highest >> 12; u++) {
      for (long used = usedWords[u]; used != 0; used &= used - 1) {
        int w = u * 64 + Long.numberOfTrailingZeros(used);
        for (long word = words[w]; word != 0; word &= word - 1) {
          members[count++] = w * 64 + Long.numberOfTrailingZeros(word);
        }
        words[w] = 0;
      }
      usedWords[u] = 0;
    }
    lowest = Integer.MAX_VALUE;
    highest = NONE;
    return count;
  }

  public void clear() {
    if (highest == NONE) {
      return;
    }
    for (int u = lowest >>> 12; u <= highest >>> 12; u++) {
      for (long used = usedWords[u]; used != 0; used &= used - 1) {
        words[u * 64 + Long.numberOfTrailingZeros(used)] = 0;
      }
    }
    Arrays.fill(usedWords, lowest >>> 12, (highest >>> 12) + 1, 0);
    lowest = Integer.MAX_VALUE;
    highest = NONE;
  }
}
