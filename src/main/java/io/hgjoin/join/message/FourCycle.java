package io.hgjoin.join.message;

import io.hgjoin.array.KeySort;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.RangeSums;
import io.hgjoin.join.tally.Sums;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.WordTally;
import io.hgjoin.list.Dlist;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts or sums round a cycle of four vertices, whichever way its edges point, and lists nothing.
 *
 * <p>Two opposite vertices, x and y, are the axes of a plane. A row of either of the other two, the
 * <em>sides</em>, matches some ranges of x and some of y, and so covers some rectangles. The
 * matches at a point are the rows of one side that cover it, times those of the other. A sweep
 * along x adds that up:
 *
 * <pre>
 * where a row's range of x starts (or ends):
 *   total += (or -=) the other side's cover over the row's ranges of y
 *   its own side's cover over those ranges goes up (or down)
 * </pre>
 *
 * <p>The total is then the count of the row of x at which the sweep stands. A side's row gets the
 * other side's cover summed over the sweep, from where it starts to where it ends.
 */
final class FourCycle {
  /** The other two vertices are tried as axes where a range costs more than this many steps. */
  private static final int STEPS_PER_RANGE = 8;

  /** A vertex as an axis: its rows in some order, and the ranges of them that each side has. */
  private record Line(int vertex, int[] rows, List<RowRanges> ranges) {}

  private final List<WordTally> weights;
  private final int[] sides;
  private final Line x;
  private final Line y;
  private final Workspace workspace;

  private FourCycle(List<WordTally> weights, int[] sides, Line x, Line y, Workspace workspace) {
    this.weights = weights;
    this.sides = sides;
    this.x = x;
    this.y = y;
    this.workspace = workspace;
  }

  /**
   * Fills the tally of the target's rows, if a biconnected block is such a cycle and its numbers
   * are sure to fit.
   */
  static boolean carry(
      List<Edge> edges,
      List<Vertex> inputs,
      List<Tally> tallies,
      int target,
      Tally result,
      Workspace workspace) {
    long all = Edge.vertices(edges, (1L << edges.size()) - 1);
    if (edges.size() != 4 || Long.bitCount(all) != 4 || !fit(tallies, target, result)) {
      return false;
    }
    long near = 0;
    for (Edge edge : edges) {
      near |= (edge.vertices() & 1L << target) == 0 ? 0 : edge.vertices() ^ 1L << target;
    }
    int[] neighbours = Edge.members(near);
    int[] diagonal = {target, Long.numberOfTrailingZeros(all ^ near ^ 1L << target)};
    List<WordTally> weights = tallies.stream().map(WordTally.class::cast).toList();
    FourCycle best = of(diagonal, neighbours, edges, inputs, weights, workspace);
    if (best == null || best.steps() > STEPS_PER_RANGE * best.rangeCount()) {
      FourCycle other = of(neighbours, diagonal, edges, inputs, weights, workspace);
      best = other != null && (best == null || other.steps() < best.steps()) ? other : best;
    }
    if (best != null) {
      best.sweep(target, ((WordTally) result).words());
    }
    return best != null;
  }

  private static boolean fit(List<Tally> tallies, int target, Tally result) {
    long most = 1;
    for (int v = 0; v < tallies.size(); v++) {
      if (v != target && tallies.get(v) instanceof Counts counts && counts.size() > 0) {
        most = Counts.product(most, counts.total());
      }
    }
    return tallies.stream().allMatch(Tally::canSubtract)
        && (result instanceof Sums || most != Counts.TOO_MANY);
  }

  private static @Nullable FourCycle of(
      int[] axes,
      int[] sides,
      List<Edge> edges,
      List<Vertex> inputs,
      List<WordTally> weights,
      Workspace workspace) {
    Line x = line(axes[0], sides, edges, inputs, workspace);
    Line y = x == null ? null : line(axes[1], sides, edges, inputs, workspace);
    return x == null || y == null ? null : new FourCycle(weights, sides, x, y, workspace);
  }

  /** Null where two Dlists order the vertex differently, or its ranges do not fit in memory. */
  private static @Nullable Line line(
      int vertex, int[] sides, List<Edge> edges, List<Vertex> inputs, Workspace workspace) {
    List<Edge> own = new ArrayList<>();
    List<RowRanges> swept = new ArrayList<>();
    int[] rows = null;
    for (int side : sides) {
      long ends = 1L << vertex | 1L << side;
      Edge edge = edges.stream().filter(each -> each.vertices() == ends).findAny().orElseThrow();
      Dlist dlist = edge.dlist(inputs);
      RowRanges ranges = RowRanges.of(edge.alist(inputs), dlist, workspace);
      boolean isBelow = edge.descendant().vertex() == vertex;
      if (ranges == null || (isBelow && rows != null && !Arrays.equals(rows, dlist.rows()))) {
        return null;
      }
      rows = isBelow ? dlist.rows() : rows;
      own.add(edge);
      swept.add(ranges);
    }
    rows = rows != null ? rows : alikeTogether(own.get(0).alist(inputs).rows(), swept);
    for (int side = 0; side < 2; side++) {
      if (own.get(side).ancestor().vertex() == vertex) {
        RowRanges turned = swept.get(side).transpose(rows, own.get(side).dlist(inputs), workspace);
        if (turned == null) {
          return null;
        }
        swept.set(side, turned);
      }
    }
    return new Line(vertex, rows, swept);
  }

  /** Ancestors in post-order, but with those that match about as much side by side. */
  private static int[] alikeTogether(int[] rows, List<RowRanges> swept) {
    int[] magnitudes = new int[rows.length];
    for (RowRanges ranges : swept) {
      Arrays.setAll(
          magnitudes,
          i -> 64 * magnitudes[i] + Integer.numberOfLeadingZeros(ranges.matches(rows[i])));
    }
    return RowNumbers.gather(rows, KeySort.order(magnitudes, rows.length), rows.length);
  }

  private long rangeCount() {
    return Stream.concat(x.ranges.stream(), y.ranges.stream())
        .mapToLong(RowRanges::rangeCount)
        .sum();
  }

  /** The number of rectangles. */
  private long steps() {
    long steps = 0;
    for (int side = 0; side < 2; side++) {
      RowRanges across = x.ranges.get(side);
      RowRanges up = y.ranges.get(side);
      for (int row = 0; row < weights.get(sides[side]).size(); row++) {
        steps += (long) (across.last(row) - across.first(row)) * (up.last(row) - up.first(row));
      }
    }
    return steps;
  }

  private void sweep(int target, long[] result) {
    long[] below = RangeSums.prefixSums(weights.get(y.vertex).words(), y.rows);
    long[] behind = RangeSums.prefixSums(weights.get(x.vertex).words(), x.rows);
    List<WeightedLine> covers = List.of(new WeightedLine(below), new WeightedLine(below));
    List<Buckets> events = List.of(events(0), events(1));
    List<int[]> owners = List.of(owners(0), owners(1));
    long total = 0;
    for (int position = 0; position <= x.rows.length; position++) {
      if (position % RowRanges.CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      for (int side = 0; side < 2; side++) {
        RowRanges up = y.ranges.get(side);
        for (int i = events.get(side).from(position); i < events.get(side).to(position); i++) {
          int bound = events.get(side).rows()[i];
          int row = owners.get(side)[bound / 2];
          long sign = bound % 2 == 0 ? 1 : -1;
          long amount = sign * weights.get(sides[side]).words()[row];
          if (target == x.vertex) {
            total += amount * covers.get(1 - side).sum(up, row);
            covers.get(side).add(up, row, amount);
          } else if (side == 1) {
            // The target is side 0, and its cover holds side 1's, weighted by when each came.
            covers.get(1).add(up, row, amount);
            covers.get(0).add(up, row, amount * behind[position]);
          } else {
            long soFar = behind[position] * covers.get(1).sum(up, row) - covers.get(0).sum(up, row);
            result[row] -= sign * soFar;
          }
        }
      }
      if (target == x.vertex && position < x.rows.length) {
        result[x.rows[position]] = total;
      }
    }
  }

  /** The bounds of a side's ranges of x, by their positions. */
  private Buckets events(int side) {
    int[] bounds = x.ranges.get(side).bounds();
    return Buckets.of(bounds, bounds.length, x.rows.length + 1);
  }

  /** The row of each of those ranges. */
  private int[] owners(int side) {
    RowRanges ranges = x.ranges.get(side);
    int[] owners = new int[ranges.rangeCount()];
    for (int row = 0; row < weights.get(sides[side]).size(); row++) {
      Arrays.fill(owners, ranges.first(row), ranges.last(row), row);
    }
    return owners;
  }
}
