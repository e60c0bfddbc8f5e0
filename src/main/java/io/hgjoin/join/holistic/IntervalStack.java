package io.hgjoin.join.holistic;

import io.hgjoin.join.tuple.ExternalSort;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;

/**
 * The interval stack of section 3.3 of the subgraph-join paper, over one edge's ranges. It finds a
 * descendant's ancestors.
 *
 * <p>Intervals are appended in the order of their starts. They may overlap without nesting, so each
 * has two links: to the one that was on top when it was appended, and to the latest that ends after
 * it. Nothing is ever removed; only the top moves. The stack as it stood at any position can
 * therefore still be read after the sweep.
 *
 * <p>Take A = [0, 9), B = [1, 4) and C = [2, 6). At position 5 the top is C. Below C lies B, which
 * has ended, and B's second link leads on to A. So the ancestors are those of C and A.
 */
final class IntervalStack implements Partners {
  private static final int NONE = -1;
  private static final int BATCH = 1 << 10;

  // The fields of an interval.
  private static final int END = 0;
  private static final int STUB = 1;
  private static final int BELOW = 2;
  private static final int CONTAINER = 3;
  private static final int FIELDS = 4;

  private final Pairs pairs;
  private final int[] positionOf;
  private final PagedInts intervals;
  private final int[] topAt;
  private int top = NONE;
  private int swept;

  IntervalStack(Pairs pairs, Workspace workspace) {
    this.pairs = pairs;
    positionOf = pairs.positionDirectory();
    intervals = new PagedInts(workspace);
    topAt = new int[pairs.descendantCount()];
    ExternalSort sort = sortByStart(pairs, workspace);
    for (Tuples sorted = sort.next(); sorted != null; sorted = sort.next()) {
      int[][] columns = sorted.columns();
      for (int i = 0; i < sorted.size(); i++) {
        sweepTo(columns[0][i]);
        append(columns[1][i], columns[2][i]);
      }
    }
    sweepTo(topAt.length);
  }

  private static ExternalSort sortByStart(Pairs pairs, Workspace workspace) {
    ExternalSort sort = new ExternalSort(3, 0, workspace);
    int[][] columns = new int[3][BATCH];
    int size = 0;
    for (int stub = 0; stub < pairs.stubCount(); stub++) {
      for (long i = pairs.rangeStart(stub), end = pairs.rangeStart(stub + 1); i < end; i += 2) {
        columns[0][size] = pairs.bound(i);
        columns[1][size] = pairs.bound(i + 1);
        columns[2][size] = stub;
        if (++size == BATCH) {
          workspace.checkpoint();
          sort.add(new Tuples(size, columns));
          size = 0;
        }
      }
    }
    sort.add(new Tuples(size, columns));
    return sort;
  }

  private void sweepTo(int position) {
    for (; swept < position; swept++) {
      top = trim(top, swept);
      topAt[swept] = top;
    }
  }

  private void append(int end, int stub) {
    int below = trim(top, swept);
    int container = trim(below, end);
    top = Math.toIntExact(intervals.size() / FIELDS);
    intervals.add(end);
    intervals.add(stub);
    intervals.add(below);
    intervals.add(container);
  }

  /** The first interval, from this one down, that has not ended at a position. */
  private int trim(int from, int position) {
    int interval = from;
    while (interval != NONE && field(interval, END) <= position) {
      interval = field(interval, CONTAINER);
    }
    return interval;
  }

  private int field(int interval, int field) {
    return intervals.get((long) interval * FIELDS + field);
  }

  @Override
  public int maxCount() {
    return pairs.memberStart(pairs.stubCount());
  }

  @Override
  public int find(int row, int[] out, int from) {
    int position = positionOf[row] - 1;
    int size = from;
    int interval = position < 0 ? NONE : topAt[position];
    for (; interval != NONE; interval = trim(field(interval, BELOW), position)) {
      int stub = field(interval, STUB);
      int first = pairs.memberStart(stub);
      size = Partners.copy(pairs.ancestors(), first, pairs.memberStart(stub + 1), out, size);
    }
    return size;
  }
}
