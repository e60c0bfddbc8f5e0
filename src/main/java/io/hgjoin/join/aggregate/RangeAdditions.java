package io.hgjoin.join.aggregate;

import io.hgjoin.list.NodeList;
import org.jspecify.annotations.Nullable;

/**
 * Adds to every position in ranges of a list. Counts that are known to fit take a difference array,
 * and all else a segment tree.
 */
final class RangeAdditions {
  private final NodeList list;
  private final long @Nullable [] differences;
  private final Tally tree;

  /**
   * Additions of the same kind as {@code kind}; {@code fits} promises that no count gets too many.
   */
  RangeAdditions(Tally kind, NodeList list, boolean fits) {
    this.list = list;
    differences = fits ? new long[list.size() + 1] : null;
    tree = kind.blank(fits ? 0 : 2 * list.size());
  }

  NodeList list() {
    return list;
  }

  /** Adds a slot to each position from {@code from} up to {@code to}. */
  void add(int from, int to, Tally source, int slot) {
    if (differences != null) {
      long count = ((Counts) source).get(slot);
      differences[from] += count;
      differences[to] -= count;
      return;
    }
    for (int low = from + list.size(), high = to + list.size(); low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        tree.add(low++, source, slot, 1);
      }
      if (high % 2 == 1) {
        tree.add(--high, source, slot, 1);
      }
    }
  }

  /** Adds what each position has got to its row. This ends the additions. */
  void drainTo(Tally byRow) {
    int[] rows = list.rows();
    if (differences != null) {
      long count = 0;
      for (int position = 0; position < rows.length; position++) {
        count += differences[position];
        ((Counts) byRow).add(rows[position], count);
      }
      return;
    }
    for (int branch = 2; branch < 2 * rows.length; branch++) {
      tree.add(branch, tree, branch / 2, 1);
    }
    for (int position = 0; position < rows.length; position++) {
      byRow.add(rows[position], tree, rows.length + position, 1);
    }
  }
}
