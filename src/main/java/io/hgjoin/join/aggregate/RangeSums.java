package io.hgjoin.join.aggregate;

import io.hgjoin.list.NodeList;
import org.jspecify.annotations.Nullable;

/**
 * Sums a tally of rows over ranges of a list. Counts take prefix sums. What cannot be subtracted,
 * such as a minimum or too large a count, takes a segment tree.
 */
final class RangeSums {
  private final NodeList list;
  private final long @Nullable [] prefix;
  private final @Nullable Tally tree;

  RangeSums(Tally byRow, NodeList list) {
    this.list = list;
    boolean ones = byRow instanceof Counts counts && counts.isAllOnes();
    prefix = !ones && byRow instanceof Counts counts ? prefixSums(counts, list.rows()) : null;
    tree = ones || prefix != null ? null : segmentTree(byRow, list.rows());
  }

  private static long @Nullable [] prefixSums(Counts counts, int[] rows) {
    long[] sums = new long[rows.length + 1];
    for (int position = 0; position < rows.length; position++) {
      sums[position + 1] = Counts.sum(sums[position], counts.get(rows[position]));
    }
    return sums[rows.length] == Counts.TOO_MANY ? null : sums;
  }

  private static Tally segmentTree(Tally byRow, int[] rows) {
    Tally branches = byRow.blank(2 * rows.length);
    for (int position = 0; position < rows.length; position++) {
      branches.add(rows.length + position, byRow, rows[position], 1);
    }
    for (int branch = 2 * rows.length - 1; branch > 1; branch--) {
      branches.add(branch / 2, branches, branch, 1);
    }
    return branches;
  }

  NodeList list() {
    return list;
  }

  /** Adds the positions from {@code from} up to {@code to} to a slot. */
  void addTo(Tally out, int slot, int from, int to) {
    if (tree == null) {
      ((Counts) out).add(slot, prefix == null ? to - from : prefix[to] - prefix[from]);
      return;
    }
    for (int low = from + list.size(), high = to + list.size(); low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        out.add(slot, tree, low++, 1);
      }
      if (high % 2 == 1) {
        out.add(slot, tree, --high, 1);
      }
    }
  }
}
