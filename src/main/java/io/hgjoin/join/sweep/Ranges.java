package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.NodeList;
import io.hgjoin.match.RangeTable;

/** A view of rising from, to pairs in somebody else's array. */
public final class Ranges implements RowSet {
  private final NodeList list;
  private int[] bounds = {};
  private int offset;
  private int count;

  public Ranges(NodeList list) {
    this.list = list;
  }

  void view(int[] pairs, int from, int to) {
    bounds = pairs;
    offset = from;
    count = (to - from) >> 1;
  }

  void viewMembers(Alist ancestors, int ancestorClass) {
    view(ancestors.memberStart(), ancestorClass, ancestorClass + 2);
  }

  public void viewDescendants(RangeTable table, int ancestorClass) {
    view(table.bounds(), table.from(ancestorClass), table.to(ancestorClass));
  }

  @Override
  public NodeList list() {
    return list;
  }

  @Override
  public int rangeCount() {
    return count;
  }

  @Override
  public int from(int range) {
    return bounds[offset + 2 * range];
  }

  @Override
  public int to(int range) {
    return bounds[offset + 2 * range + 1];
  }

  @Override
  public boolean contains(int position) {
    int range = seek(0, position);
    return range < count && from(range) <= position;
  }

  /** Gallops from a range to the first that ends past the position, or to {@link #rangeCount}. */
  int seek(int start, int position) {
    int low = start;
    int high = start;
    for (int step = 1; high < count && to(high) <= position; step *= 2) {
      low = high + 1;
      high += step;
    }
    high = Math.min(high, count);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (to(middle) <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
