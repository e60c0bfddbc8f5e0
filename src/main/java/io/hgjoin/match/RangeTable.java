package io.hgjoin.match;

/**
 * The paper's intermediate hash table (IHT) for a block of an Alist's classes: the descendants of
 * each, as ranges of Dlist positions. Nobody may write to its arrays; threads may share it.
 *
 * @param fromClass the block's first class
 * @param start where each class's ranges start in {@code bounds}; one more entry ends the last
 * @param bounds from, to pairs with {@code to} exclusive; a class's own rise, and are neither empty
 *     nor touching. The array may be longer than its contents.
 */
public record RangeTable(int fromClass, int[] start, int[] bounds) {

  /** The class after the block's last. */
  public int toClass() {
    return fromClass + start.length - 1;
  }

  /** Where the ranges of a class start in {@link #bounds}. */
  public int from(int ancestorClass) {
    return start[ancestorClass - fromClass];
  }

  /** Where the ranges of a class end in {@link #bounds}. */
  public int to(int ancestorClass) {
    return start[ancestorClass - fromClass + 1];
  }

  public int rangeCount() {
    return start[start.length - 1] / 2;
  }
}
