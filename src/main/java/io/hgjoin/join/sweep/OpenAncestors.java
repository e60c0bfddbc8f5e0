package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.NodeList;

/**
 * The classes whose intervals are open at the sweep's position: H in section 3 of the HGJoin paper.
 * Each is one range of its Alist.
 */
final class OpenAncestors implements RowSet {
  private final Alist list;
  private final int[] memberStart;
  private final int[] open;
  private final int[] slotOf;
  private int count;

  OpenAncestors(Alist list) {
    this.list = list;
    memberStart = list.memberStart();
    open = new int[list.classCount()];
    slotOf = new int[list.classCount()];
  }

  /** A class's ranges are disjoint, so it is never opened twice. */
  void open(int ancestorClass) {
    slotOf[ancestorClass] = count;
    open[count++] = ancestorClass;
  }

  void close(int ancestorClass) {
    int moved = open[--count];
    open[slotOf[ancestorClass]] = moved;
    slotOf[moved] = slotOf[ancestorClass];
  }

  int classAt(int range) {
    return open[range];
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
    return memberStart[open[range]];
  }

  @Override
  public int to(int range) {
    return memberStart[open[range] + 1];
  }

  @Override
  public boolean contains(int position) {
    int ancestorClass = list.classes()[position];
    int slot = slotOf[ancestorClass];
    return slot < count && open[slot] == ancestorClass;
  }
}
