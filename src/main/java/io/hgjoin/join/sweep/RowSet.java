package io.hgjoin.join.sweep;

import io.hgjoin.list.NodeList;

/** Some of a list's rows, as disjoint ranges of positions. A sweep changes it as it moves on. */
public sealed interface RowSet permits Ranges, OpenAncestors {
  NodeList list();

  int rangeCount();

  /** A range's first position. */
  int from(int range);

  /** The position after a range's last. */
  int to(int range);

  boolean contains(int position);

  /** The number of rows. */
  default int size() {
    int size = 0;
    for (int range = 0; range < rangeCount(); range++) {
      size += to(range) - from(range);
    }
    return size;
  }
}
