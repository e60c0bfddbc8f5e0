package io.hgjoin.join.holistic;

import io.hgjoin.list.NodeList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The rows of one vertex that may still be in a match. At first they are all its rows. */
final class Candidates {
  private final int tableSize;
  private long @Nullable [] words;

  Candidates(int tableSize) {
    this.tableSize = tableSize;
  }

  boolean contains(int row) {
    return words == null || (words[row >>> 6] & 1L << row) != 0;
  }

  /** The vertex's candidate list: one of its lists, cut down to these rows. */
  NodeList narrow(NodeList list) {
    return words == null ? list : list.retainRows(BitSet.valueOf(words));
  }

  /** Leaves only the first {@code count} of these rows, which must all be candidates. */
  void keepOnly(int[] rows, int count) {
    if (count < tableSize) {
      long[] kept = new long[tableSize / Long.SIZE + 1];
      for (int i = 0; i < count; i++) {
        kept[rows[i] >>> 6] |= 1L << rows[i];
      }
      words = kept;
    }
  }
}
