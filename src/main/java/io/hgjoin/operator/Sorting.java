package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT. */
public final class Sorting {
  /** The bytes that a row takes while it is sorted: its number twice, and a key. */
  private static final int ROW_BYTES = 16;

  private static final int LEAST_TRIMMED = 1 << 14;

  private Sorting() {}

  /** The first rows in an order. Whenever it holds twice as many as it needs, it drops the rest. */
  public static Batch first(
      BatchStream input, int width, List<SortKey> keys, long count, Workspace workspace) {
    BatchBuffer rows = new BatchBuffer(width, workspace.share(), workspace);
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      if (rows.size() >= LEAST_TRIMMED && rows.size() / 2 >= count) {
        Batch best = first(rows.finish(), keys, count, workspace);
        rows = new BatchBuffer(width, workspace.share(), workspace);
        rows.add(best);
      }
      rows.add(batch.size() / 2 >= count ? first(batch, keys, count, workspace) : batch);
      workspace.require((long) ROW_BYTES * rows.size(), "A sort");
    }
    return first(rows.finish(), keys, count, workspace);
  }

  private static Batch first(Batch batch, List<SortKey> keys, long count, Workspace workspace) {
    int[] rows = new RowOrder(batch, keys, workspace::checkpoint).first(count);
    return batch.pick(rows, rows.length);
  }

  /** The rows from {@code from} to just before {@code to}, counted from 0. It reads no further. */
  public static BatchStream slice(BatchStream input, long from, long to) {
    return new BatchStream() {
      private long seen;

      @Override
      public @Nullable Batch next() {
        Batch batch = seen >= to || from >= to ? null : input.next();
        if (batch == null) {
          return null;
        }
        int start = (int) Math.min(batch.size(), Math.max(0, from - seen));
        int end = (int) Math.min(batch.size(), to - seen);
        seen += batch.size();
        return end - start == batch.size() ? batch : batch.keep(RowNumbers.range(start, end));
      }
    };
  }
}
