package io.hgjoin.join.rjoin;

import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An Alist or a Dlist whose entries are tuples, the paper's node vectors. The tuples that agree in
 * the listed vertex share a position, so that a range of positions is a range of {@link #order}.
 */
public final class TupleList {
  private final NodeList list;
  private final int[] order;

  /** Null for a stored list, in which a position has one tuple, and a tuple is its own row. */
  private final int @Nullable [] start;

  private final @Nullable Tuples tuples;

  private TupleList(NodeList list, int[] order, int @Nullable [] start, @Nullable Tuples tuples) {
    this.list = list;
    this.order = order;
    this.start = start;
    this.tuples = tuples;
  }

  static TupleList stored(NodeList list) {
    return new TupleList(list, list.rows(), null, null);
  }

  /** Sorts tuples as a list is sorted that holds the rows in one of their columns. */
  static TupleList sort(Tuples tuples, int column, NodeList whole) {
    int[] rows = tuples.columns()[column];
    int[] positionOf = whole.positions();
    // A position is counted one slot up, so that the rows which the list lacks come first.
    int[] slots = new int[whole.size() + 1];
    boolean isSorted = true;
    for (int tuple = 0, previous = 0; tuple < tuples.size(); tuple++) {
      int slot = positionOf[rows[tuple]] + 1;
      slots[slot]++;
      isSorted &= previous <= slot;
      previous = slot;
    }
    int[] kept = new int[Math.min(tuples.size(), whole.size())];
    int[] start = new int[kept.length + 1];
    int count = 0;
    start[0] = slots[0];
    slots[0] = 0;
    for (int slot = 1; slot < slots.length; slot++) {
      if (slots[slot] > 0) {
        kept[count] = slot - 1;
        start[count + 1] = start[count] + slots[slot];
        slots[slot] = start[count++];
      }
    }
    int[] order = new int[tuples.size()];
    for (int tuple = 0; tuple < order.length; tuple++) {
      order[isSorted ? tuple : slots[positionOf[rows[tuple]] + 1]++] = tuple;
    }
    NodeList list = count == whole.size() ? whole : whole.select(Arrays.copyOf(kept, count));
    return new TupleList(list, order, start, tuples);
  }

  /** A stored Alist without the classes that a few descendants rule out; any other as it is. */
  TupleList narrowTo(Dlist descendants) {
    return tuples == null ? stored(((Alist) list).narrowTo(descendants)) : this;
  }

  NodeList list() {
    return list;
  }

  /** The tuples' numbers, by position. */
  int[] order() {
    return order;
  }

  /** Where a position's tuples start in {@link #order}; the list's size ends the last. */
  int start(int position) {
    return start == null ? position : start[position];
  }

  /** The number of tuples that have a position. */
  public int size() {
    return start(list.size()) - start(0);
  }

  /** The columns of the first {@code count} of these tuples, in arrays of their own. */
  int[][] pick(int[] numbers, int count) {
    return tuples == null
        ? new int[][] {Arrays.copyOf(numbers, count)}
        : tuples.pick(numbers, 0, count).columns();
  }
}
