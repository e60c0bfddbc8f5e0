package io.hgjoin.join.holistic;

/** The paper's map M for one edge: from an ancestor, by way of its stub node, to its children. */
final class Descendants implements Partners {
  private final Pairs pairs;
  private final int[] stubOf;

  Descendants(Pairs pairs) {
    this.pairs = pairs;
    stubOf = pairs.stubDirectory();
  }

  @Override
  public int maxCount() {
    return pairs.descendantCount();
  }

  @Override
  public int find(int row, int[] out, int from) {
    int stub = stubOf[row] - 1;
    int size = from;
    if (stub >= 0) {
      for (long i = pairs.rangeStart(stub), end = pairs.rangeStart(stub + 1); i < end; i += 2) {
        size = Partners.copy(pairs.descendants(), pairs.bound(i), pairs.bound(i + 1), out, size);
      }
    }
    return size;
  }
}
