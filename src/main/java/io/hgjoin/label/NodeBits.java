package io.hgjoin.label;

/** A set of nodes, small enough for the processor's cache, that can number its members. */
final class NodeBits {
  private final long[] words;

  /** The members before each word; empty until {@link #count} has been called. */
  private int[] before = {};

  NodeBits(int nodeCount) {
    words = new long[nodeCount / Long.SIZE + 1];
  }

  void add(int node) {
    words[node >>> 6] |= 1L << node;
  }

  boolean contains(int node) {
    return (words[node >>> 6] & (1L << node)) != 0;
  }

  /** The first member from this node on, or -1. */
  int next(int node) {
    int at = node >>> 6;
    long word = words[at] & (-1L << node);
    while (word == 0 && ++at < words.length) {
      word = words[at];
    }
    return word == 0 ? -1 : at * Long.SIZE + Long.numberOfTrailingZeros(word);
  }

  /** Ends the adding, and says how many members there are. */
  int count() {
    before = new int[words.length];
    int count = 0;
    for (int at = 0; at < words.length; at++) {
      before[at] = count;
      count += Long.bitCount(words[at]);
    }
    return count;
  }

  /** The number of members below a node. */
  int rank(int node) {
    return before[node >>> 6] + Long.bitCount(words[node >>> 6] & ((1L << node) - 1));
  }
}
