package io.hgjoin.operator.window;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.operator.aggregate.Accumulator;
import io.hgjoin.operator.aggregate.Summary;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An aggregate function over each row's frame. */
public final class FrameAggregation {
  private static final int MOST_PAIRS = 1 << 16;

  private FrameAggregation() {}

  public static Values compute(
      Partitions partitions, Frame frame, Summary call, Allowance allowance) {
    Workspace workspace = allowance.workspace();
    FrameRanges frames = new FrameRanges(partitions, frame, workspace);
    Summary.Running running = call.start(allowance);
    if (running.accumulator() instanceof Accumulator.Mergeable states
        && (frames.isRunning() || call.distinct().isEmpty())) {
      return frames.isRunning()
          ? cumulative(partitions, frames, call, states)
          : byTree(partitions.rows(), frames, running, states, workspace);
    }
    return byListing(partitions.rows(), frames, running, workspace);
  }

  /**
   * Each frame is the one before it and some more rows. Group i is row i's frame, and group n + i
   * that row alone.
   */
  private static Values cumulative(
      Partitions partitions, FrameRanges frames, Summary call, Accumulator.Mergeable states) {
    Batch rows = partitions.rows();
    int size = rows.size();
    int[] counted =
        Objects.requireNonNullElseGet(call.passing(rows), () -> RowNumbers.range(0, size));
    if (!call.distinct().isEmpty()) {
      Batch keys = new Batch(size, List.of(partitions::from)).beside(rows.project(call.distinct()));
      KeyNumbers seen =
          new KeyNumbers(
              Stream.concat(Stream.of(ValueType.INT), call.distinctTypes().stream()).toList());
      int[] first = seen.addNew(keys.keep(counted));
      counted = RowNumbers.gather(counted, first, first.length);
    }
    states.resize(2 * size);
    states.add(
        Arrays.stream(counted).map(row -> size + row).toArray(),
        rows.project(call.arguments()).keep(counted));
    for (int row = 0, added = 0; row < size; row++) {
      int end = frames.of(row)[1];
      if (row == partitions.from(row) || end < added) {
        added = partitions.from(row);
      } else {
        states.merge(row, row - 1);
      }
      for (; added < end; added++) {
        states.merge(row, size + added);
      }
    }
    return states.finish(size);
  }

  /**
   * A segment tree. Group i is row i's frame, and group n + j the tree's node j, whose leaves from
   * n on are the rows.
   */
  private static Values byTree(
      Batch rows,
      FrameRanges frames,
      Summary.Running running,
      Accumulator.Mergeable states,
      Workspace workspace) {
    int size = rows.size();
    running.add(RowNumbers.range(2 * size, 3 * size), Math.multiplyExact(3, size), rows);
    for (int node = 2 * size - 1; node > 1; node--) {
      states.merge(size + node / 2, size + node);
    }
    for (int row = 0; row < size; row++) {
      if (row % 4096 == 0) {
        workspace.checkpoint();
      }
      int[] ranges = frames.of(row);
      for (int i = 0; i < ranges.length; i += 2) {
        for (int low = size + ranges[i], high = size + ranges[i + 1];
            low < high;
            low /= 2, high /= 2) {
          if (low % 2 == 1) {
            states.merge(row, size + low++);
          }
          if (high % 2 == 1) {
            states.merge(row, size + --high);
          }
        }
      }
    }
    return states.finish(size);
  }

  /** Makes a group of the rows of each frame that differs from the one before. */
  private static Values byListing(
      Batch rows, FrameRanges frames, Summary.Running running, Workspace workspace) {
    int[] groupOf = new int[rows.size()];
    int count = 0;
    IntArrayList groups = new IntArrayList();
    IntArrayList members = new IntArrayList();
    int[] previous = {};
    for (int row = 0; row < rows.size(); row++) {
      int[] ranges = frames.of(row);
      if (!Arrays.equals(ranges, previous)) {
        for (int i = 0; i < ranges.length; i += 2) {
          for (int member = ranges[i]; member < ranges[i + 1]; member++) {
            groups.add(count);
            members.add(member);
          }
        }
        count++;
      }
      previous = ranges;
      groupOf[row] = count - 1;
      if (members.size() >= MOST_PAIRS || row == rows.size() - 1) {
        workspace.checkpoint();
        running.add(groups.toIntArray(), count, rows.pick(members.toIntArray(), members.size()));
        workspace.require(running.heapBytes(), "A window");
        groups.clear();
        members.clear();
      }
    }
    return running.finish(count).pick(groupOf, groupOf.length);
  }
}
