package io.hgjoin.operator.window;

import io.hgjoin.array.RankedBits;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.List;

/** The window functions that fetch a value from another row. */
public enum Navigation {
  LAG,
  LEAD,
  FIRST_VALUE,
  LAST_VALUE,
  NTH_VALUE;

  /**
   * The function's column. Its arguments are the value, perhaps a number of rows, and perhaps a
   * default.
   */
  public Values compute(
      Partitions partitions,
      Frame frame,
      Batch arguments,
      boolean ignoresNulls,
      Workspace workspace) {
    int size = arguments.size();
    boolean[] skipped = ignoresNulls ? Words.nullsOf(arguments.column(0), size) : null;
    int[] candidates = RowNumbers.where(size, row -> skipped == null || !skipped[row]);
    RankedBits isCandidate = new RankedBits(size);
    Arrays.stream(candidates).forEach(isCandidate::add);
    isCandidate.count();
    FrameRanges frames =
        this == LAG || this == LEAD ? null : new FrameRanges(partitions, frame, workspace);
    int[] found = new int[size];
    for (int row = 0; row < size; row++) {
      Object given = arguments.columns().size() > 1 ? arguments.column(1).get(row) : (Object) 1;
      long n =
          given == null
              ? 0
              : Math.max(-size - 1L, Math.min(((Number) given).longValue(), size + 1L));
      if (given == null || (frames == null && n == 0)) {
        found[row] = given == null ? -1 : row;
      } else if (frames == null) {
        boolean back = (this == LAG) == (n > 0);
        int[] side =
            back ? new int[] {partitions.from(row), row} : new int[] {row + 1, partitions.to(row)};
        found[row] = nth(side, Math.abs(n), back, isCandidate, candidates);
      } else if (n < 1) {
        throw new HgJoinException("NTH_VALUE counts from 1, not from " + given + ".");
      } else {
        found[row] = nth(frames.of(row), n, this == LAST_VALUE, isCandidate, candidates);
      }
    }
    Values values = arguments.project(List.of(0)).pickOrNull(found, size).column(0);
    if (arguments.columns().size() < 3) {
      return values;
    }
    return row ->
        found[row] < 0 && arguments.column(1).get(row) != null
            ? arguments.column(2).get(row)
            : values.get(row);
  }

  /**
   * The nth candidate in some ranges, counted from 1 and from either end; -1 if they have fewer.
   */
  private static int nth(
      int[] ranges, long n, boolean fromEnd, RankedBits isCandidate, int[] candidates) {
    long left = n;
    for (int i = 0; i < ranges.length; i += 2) {
      int at = fromEnd ? ranges.length - 2 - i : i;
      int from = isCandidate.rank(ranges[at]);
      int to = isCandidate.rank(ranges[at + 1]);
      if (left <= to - from) {
        return candidates[(int) (fromEnd ? to - left : from + left - 1)];
      }
      left -= to - from;
    }
    return -1;
  }
}
