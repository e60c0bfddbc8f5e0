package io.hgjoin.join.message;

import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** For each row of a vertex, the rows of another that it matches, as rising ranges of a list. */
final class RowRanges {
  static final int CHECKPOINT_EVERY = 1 << 6;

  private final int[] start;
  private final int[] bounds;

  private RowRanges(int rowCount, IntArrayList owners, IntArrayList pairs) {
    Buckets byRow = Buckets.of(owners.elements(), owners.size(), rowCount);
    start = byRow.start();
    bounds = new int[pairs.size()];
    for (int range = 0; range < owners.size(); range++) {
      bounds[2 * range] = pairs.getInt(2 * byRow.rows()[range]);
      bounds[2 * range + 1] = pairs.getInt(2 * byRow.rows()[range] + 1);
    }
  }

  /** Each ancestor's ranges of the Dlist; null if they do not fit in memory. */
  static @Nullable RowRanges of(Alist alist, Dlist dlist, Workspace workspace) {
    IntArrayList owners = new IntArrayList();
    IntArrayList pairs = new IntArrayList();
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int position = 0; position < alist.size(); position++) {
      int c = alist.classes()[position];
      RangeTable block = sweep.blockOf(c);
      pairs.addElements(pairs.size(), block.bounds(), block.from(c), block.to(c) - block.from(c));
      while (2 * owners.size() < pairs.size()) {
        owners.add(alist.rows()[position]);
      }
      if (!fits(owners, workspace)) {
        return null;
      }
    }
    return new RowRanges(alist.tableSize(), owners, pairs);
  }

  private static boolean fits(IntArrayList owners, Workspace workspace) {
    return owners.size() <= workspace.room(8 * Integer.BYTES);
  }

  /**
   * The same matches from the other side: for each row of the Dlist, ranges of a list of these
   * rows. It takes as long as neighbours in that list differ. Null if they do not fit in memory.
   */
  @Nullable RowRanges transpose(int[] order, Dlist dlist, Workspace workspace) {
    IntArrayList owners = new IntArrayList();
    IntArrayList pairs = new IntArrayList();
    int[] openSince = new int[dlist.size()];
    for (int next = 0; next <= order.length; next++) {
      if (next % CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      int[] changes =
          changes(next == 0 ? -1 : order[next - 1], next < order.length ? order[next] : -1);
      for (int i = 0; i < changes.length; i += 2) {
        for (int position = changes[i]; position < changes[i + 1]; position++) {
          if (openSince[position] > 0) {
            owners.add(dlist.rows()[position]);
            pairs.add(openSince[position] - 1);
            pairs.add(next);
          }
          openSince[position] = openSince[position] > 0 ? 0 : next + 1;
        }
      }
      if (!fits(owners, workspace)) {
        return null;
      }
    }
    return new RowRanges(dlist.tableSize(), owners, pairs);
  }

  /** The ranges that just one of two rows has, which are their bounds merged; -1 has none. */
  private int[] changes(int row, int other) {
    int i = row < 0 ? 0 : 2 * first(row);
    int j = other < 0 ? 0 : 2 * first(other);
    int end = row < 0 ? 0 : 2 * last(row);
    int otherEnd = other < 0 ? 0 : 2 * last(other);
    int[] merged = new int[end - i + otherEnd - j];
    for (int k = 0; k < merged.length; k++) {
      merged[k] = j == otherEnd || (i < end && bounds[i] < bounds[j]) ? bounds[i++] : bounds[j++];
    }
    return merged;
  }

  int rangeCount() {
    return bounds.length / 2;
  }

  /** The number of a row's first range. */
  int first(int row) {
    return start[row];
  }

  /** The number after that of a row's last range. */
  int last(int row) {
    return start[row + 1];
  }

  /** Each range's start, and then its end. */
  int[] bounds() {
    return bounds;
  }

  /** How many rows a row matches. */
  int matches(int row) {
    int count = 0;
    for (int range = first(row); range < last(row); range++) {
      count += bounds[2 * range + 1] - bounds[2 * range];
    }
    return count;
  }
}
