package io.hgjoin.join.holistic;

/** One edge's intermediate result, read from one end: the rows that go with a row. */
sealed interface Partners permits Descendants, IntervalStack {
  /** No row has more partners. */
  int maxCount();

  /** Writes a row's partners into {@code out} at {@code from}, and returns where they end. */
  int find(int row, int[] out, int from);

  /** Copies a range of rows to a place in {@code out}, and returns where they end there. */
  static int copy(int[] rows, int from, int to, int[] out, int at) {
    if (to - from == 1) {
      out[at] = rows[from];
    } else {
      System.arraycopy(rows, from, out, at, to - from);
    }
    return at + to - from;
  }
}
