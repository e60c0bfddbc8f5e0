package io.hgjoin.join.message;

/**
 * Numbers along a line of weighted positions, which are added to over ranges and summed, times
 * their weights, over ranges: two Fenwick trees. All of it wraps round.
 */
final class WeightedLine {
  private final long[] weightBefore;

  /** The steps that the numbers take, each followed by itself times the weight before it. */
  private final long[] steps;

  WeightedLine(long[] weightBefore) {
    this.weightBefore = weightBefore;
    steps = new long[2 * weightBefore.length];
  }

  /** Adds to each position in a row's ranges. */
  void add(RowRanges ranges, int row, long amount) {
    for (int i = 2 * ranges.first(row); i < 2 * ranges.last(row); i++) {
      int position = ranges.bounds()[i];
      long step = i % 2 == 0 ? amount : -amount;
      for (int at = position + 1; at < weightBefore.length; at += at & -at) {
        steps[2 * at] += step;
        steps[2 * at + 1] += step * weightBefore[position];
      }
    }
  }

  /** The weighted sum over a row's ranges. */
  long sum(RowRanges ranges, int row) {
    long sum = 0;
    for (int i = 2 * ranges.first(row); i < 2 * ranges.last(row); i++) {
      int position = ranges.bounds()[i];
      long before = 0;
      for (int at = position; at > 0; at &= at - 1) {
        before += steps[2 * at] * weightBefore[position] - steps[2 * at + 1];
      }
      sum += i % 2 == 0 ? -before : before;
    }
    return sum;
  }
}
