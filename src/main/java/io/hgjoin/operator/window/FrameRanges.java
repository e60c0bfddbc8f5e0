package io.hgjoin.operator.window;

import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Each row's frame, as up to three ranges of rows: those before what is excluded, the row itself
 * under EXCLUDE TIES, and those after. For the values 1, 2, 2, 5, the frame RANGE 1 PRECEDING of
 * the second row is rows 0 to 2; with EXCLUDE TIES it is row 0, and row 1.
 */
final class FrameRanges {
  private final Partitions partitions;
  private final Frame frame;
  private final int[] from;
  private final int[] to;

  FrameRanges(Partitions partitions, Frame frame, Workspace workspace) {
    this.partitions = partitions;
    this.frame = frame;
    from = new int[partitions.rows().size()];
    to = new int[from.length];
    for (int row = 0; row < from.length; row++) {
      if (row % 4096 == 0) {
        workspace.checkpoint();
      }
      from[row] = place(frame.start(), row, 0);
      to[row] = Math.max(from[row], place(frame.end(), row, 1));
    }
  }

  /** Whether each frame is one range from its partition's start. */
  boolean isRunning() {
    return frame.start().side() == Frame.Side.UNBOUNDED_PRECEDING
        && frame.exclusion() == Frame.Exclusion.NO_OTHERS;
  }

  /**
   * A row's ranges, as rising pairs of a first row and the row after the last. Any may be empty.
   */
  int[] of(int row) {
    if (frame.exclusion() == Frame.Exclusion.NO_OTHERS) {
      return new int[] {from[row], to[row]};
    }
    boolean alone = frame.exclusion() == Frame.Exclusion.CURRENT_ROW;
    int self = within(row, row);
    return new int[] {
      from[row],
      within(row, alone ? row : partitions.peersFrom(row)),
      self,
      frame.exclusion() == Frame.Exclusion.TIES ? within(row, row + 1) : self,
      within(row, alone ? row + 1 : partitions.peersTo(row)),
      to[row]
    };
  }

  private int within(int row, int place) {
    return Math.max(from[row], Math.min(place, to[row]));
  }

  /** Where a frame starts or, with {@code past} 1, where it has ended. */
  private int place(Frame.Bound bound, int row, int past) {
    Frame.Side side = bound.side();
    if (side == Frame.Side.UNBOUNDED_PRECEDING || side == Frame.Side.UNBOUNDED_FOLLOWING) {
      return side == Frame.Side.UNBOUNDED_PRECEDING ? partitions.from(row) : partitions.to(row);
    }
    Object given = bound.column() < 0 ? null : partitions.rows().column(bound.column()).get(row);
    if (frame.unit() == Frame.Unit.RANGE && bound.column() >= 0 && value(row) != null) {
      return search(checked(given, row, side), row, past);
    }
    long offset = frame.unit() == Frame.Unit.RANGE || bound.column() < 0 ? 0 : count(given);
    long step = (side == Frame.Side.PRECEDING ? -offset : offset) + past;
    if (frame.unit() == Frame.Unit.ROWS) {
      return (int) Math.max(partitions.from(row), Math.min(row + step, partitions.to(row)));
    }
    int first = partitions.groupOf(partitions.from(row));
    int last = partitions.groupOf(partitions.to(row) - 1);
    return partitions.groupStart(
        (int) Math.max(first, Math.min(partitions.groupOf(row) + step, last + 1L)));
  }

  private static long count(@Nullable Object offset) {
    if (!(offset instanceof Number number) || number.doubleValue() < 0) {
      throw badOffset();
    }
    return (long) Math.min(number.doubleValue(), Integer.MAX_VALUE);
  }

  private static HgJoinException badOffset() {
    return new HgJoinException("The offset of a window's frame cannot be NULL or negative.");
  }

  private @Nullable Object value(int row) {
    return partitions.rows().column(partitions.order().get(0).column()).get(row);
  }

  /** The value at a bound, unless it lies on the wrong side of the row's own. */
  private Object checked(@Nullable Object limit, int row, Frame.Side side) {
    if (limit == null || compare(row, limit) == (side == Frame.Side.PRECEDING ? -1 : 1)) {
      throw badOffset();
    }
    return limit;
  }

  /**
   * The first row of the partition that is not before a value or, with {@code past} 1, is after it.
   */
  private int search(Object limit, int row, int past) {
    int low = partitions.from(row);
    int high = partitions.to(row);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(middle, limit) < past) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compare(int row, Object limit) {
    SortKey key = partitions.order().get(0);
    Object value = value(row);
    if (value == null) {
      return key.nullsFirst() ? -1 : 1;
    }
    return Integer.signum(ValueOrder.compare(value, limit)) * (key.descending() ? -1 : 1);
  }
}
