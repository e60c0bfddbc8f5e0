package io.hgjoin.join;

import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import io.hgjoin.label.NodeList;
import java.util.stream.IntStream;

/**
 * A run of an earlier result, sorted as the list of the merge's key is. A range of that list is
 * then a range of the run, which is what makes the merge cheap.
 */
final class SortedRun {
  static final int[] THE_EMPTY_TUPLE = {0};

  private final Tuples run;
  private final RowSet[] sets;
  private final int[] columnOf;
  private final RowSet key;
  private final Workspace workspace;

  /** The sides, other than the key's, that the run also holds. */
  private final int[] checkedSides;

  private final int[] order;

  /** Where each position's tuples start in {@link #order}; one more entry ends the last. */
  private final int[] start;

  private final int[] partners;
  private int partnerCount;

  SortedRun(Tuples run, RowSet[] sets, int[] columnOf, int keySide, Workspace workspace) {
    this.run = run;
    this.sets = sets;
    this.columnOf = columnOf;
    this.workspace = workspace;
    key = sets[keySide];
    checkedSides =
        IntStream.range(0, sets.length).filter(s -> s != keySide && columnOf[s] >= 0).toArray();
    int[] rows = run.columns()[columnOf[keySide]];
    int[] positionOf = key.list().positions();
    // A counting sort, in which rows that are not in the list come first. Position p is counted at
    // p + 2 and filled from p + 1, which leaves its start at p.
    start = new int[key.list().size() + 2];
    for (int tuple = 0; tuple < run.size(); tuple++) {
      start[positionOf[rows[tuple]] + 2]++;
    }
    for (int i = 1; i < start.length; i++) {
      start[i] += start[i - 1];
    }
    order = new int[run.size()];
    for (int tuple = 0; tuple < run.size(); tuple++) {
      order[start[positionOf[rows[tuple]] + 1]++] = tuple;
    }
    partners = new int[run.size()];
  }

  /** Finds the tuples that agree with the sweep's current product, and says whether any do. */
  boolean findPartners() {
    int count = 0;
    for (int range = 0, ranges = key.rangeCount(); range < ranges; range++) {
      for (int i = start[key.from(range)], end = start[key.to(range)]; i < end; i++) {
        partners[count++] = order[i];
      }
    }
    for (int side : checkedSides) {
      workspace.checkpoint();
      count = retain(side, count);
    }
    partnerCount = count;
    return count > 0;
  }

  private int retain(int side, int count) {
    RowSet set = sets[side];
    int[] rows = run.columns()[columnOf[side]];
    int[] positionOf = set.list().positions();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int position = positionOf[rows[partners[i]]];
      if (position != NodeList.ABSENT && set.contains(position)) {
        partners[kept++] = partners[i];
      }
    }
    return kept;
  }

  int[] partners() {
    return partners;
  }

  int partnerCount() {
    return partnerCount;
  }
}
