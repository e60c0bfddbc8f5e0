package io.hgjoin.join.merge;

import io.hgjoin.list.NodeList;

/**
 * A run of an earlier result, sorted in the order of the list that it is merged with. A range of
 * that list is then a range of the run, which is what makes the merge cheap.
 *
 * <p>If the keys of four tuples are at the positions 2, 0, 2 and 1, then {@code order} is 1, 3, 0,
 * 2 and {@code start} is 0, 1, 2, 4. The list's range [1, 3) is [1, 4) of {@code order}.
 *
 * @param order the tuples' places in the run
 * @param start where each position's tuples start in {@code order}; one more entry ends the last
 */
record SortedRun(int[] order, int[] start) {

  /** Sorts the first {@code count} tuples, whose keys are these rows of the list's table. */
  static SortedRun of(int[] rows, int count, NodeList list) {
    int[] positionOf = list.positions();
    // A counting sort, in which rows that are not in the list come first. Position p is counted at
    // p + 2 and filled from p + 1, which leaves its start at p.
    int[] start = new int[list.size() + 2];
    for (int tuple = 0; tuple < count; tuple++) {
      start[positionOf[rows[tuple]] + 2]++;
    }
    for (int i = 1; i < start.length; i++) {
      start[i] += start[i - 1];
    }
    int[] order = new int[count];
    for (int tuple = 0; tuple < count; tuple++) {
      order[start[positionOf[rows[tuple]] + 1]++] = tuple;
    }
    return new SortedRun(order, start);
  }
}
