package io.hgjoin.join.holistic;

/**
 * An edge that closes a cycle. The pattern is split at one of its ends (section 3.2), and this
 * connects the two copies again: a row found for the one must be found for the other too.
 */
final class CycleSplit {
  private final Pairs pairs;
  private final int otherColumn;
  private final boolean splitsAncestor;
  private final int[] stubOf;
  private final int[] positionOf;

  /** For an edge whose other end stands in a column of the earlier tuples. */
  CycleSplit(Pairs pairs, int otherColumn, boolean splitsAncestor) {
    this.pairs = pairs;
    this.otherColumn = otherColumn;
    this.splitsAncestor = splitsAncestor;
    stubOf = pairs.stubDirectory();
    positionOf = pairs.positionDirectory();
  }

  /** Keeps those of the tuples, each with a row for the split vertex, in which the edge holds. */
  int retain(int[][] earlier, int[] tuples, int[] rows, int count) {
    int[] others = earlier[otherColumn];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int other = others[tuples[i]];
      int stub = stubOf[splitsAncestor ? rows[i] : other] - 1;
      int position = positionOf[splitsAncestor ? other : rows[i]] - 1;
      if (stub >= 0 && position >= 0 && pairs.covers(stub, position)) {
        tuples[kept] = tuples[i];
        rows[kept++] = rows[i];
      }
    }
    return kept;
  }
}
