package io.hgjoin.list;

import io.hgjoin.array.KeySort;
import java.util.function.IntConsumer;

/**
 * Finds the owners of the intervals that hold a number: the way from a descendant to its ancestors.
 *
 * <p>The intervals are sorted by their starts, and a binary tree over them keeps the highest end
 * below each branch. A look-up of 50 skips a branch whose first interval starts at 60, and one
 * whose highest end is 40. Immutable; threads may share it.
 */
public final class IntervalIndex {
  private static final int LEAF = 16;

  private final int[] los;
  private final int[] his;
  private final int[] owners;

  /** A complete binary tree over leaves of intervals, with the highest hi below each branch. */
  private final int[] highest;

  /** Indexes the first {@code count} intervals, whose bounds are inclusive. */
  public IntervalIndex(int[] los, int[] his, int[] owners, int count) {
    int[] order = KeySort.order(los, count);
    this.los = NodeList.pick(los, order);
    this.his = NodeList.pick(his, order);
    this.owners = NodeList.pick(owners, order);
    int leaves = Integer.highestOneBit(count / LEAF * 2 + 1);
    highest = new int[2 * leaves];
    for (int i = 0; i < count; i++) {
      highest[leaves + i / LEAF] = Math.max(highest[leaves + i / LEAF], this.his[i]);
    }
    for (int branch = leaves - 1; branch > 0; branch--) {
      highest[branch] = Math.max(highest[2 * branch], highest[2 * branch + 1]);
    }
  }

  /** Reports the owner of each interval that overlaps lo to hi, and returns how many there were. */
  public int overlapping(int lo, int hi, IntConsumer action) {
    return search(1, 0, (long) highest.length / 2 * LEAF, lo, hi, action);
  }

  private int search(int branch, long start, long width, int lo, int hi, IntConsumer action) {
    if (start >= los.length || los[(int) start] > hi || highest[branch] < lo) {
      return 0;
    }
    if (width > LEAF) {
      return search(2 * branch, start, width / 2, lo, hi, action)
          + search(2 * branch + 1, start + width / 2, width / 2, lo, hi, action);
    }
    int found = 0;
    int end = (int) Math.min(start + LEAF, los.length);
    for (int i = (int) start; i < end && los[i] <= hi; i++) {
      if (his[i] >= lo) {
        action.accept(owners[i]);
        found++;
      }
    }
    return found;
  }
}
