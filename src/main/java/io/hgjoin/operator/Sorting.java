package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.key.Cutoffs;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.operator.spill.Intake;
import io.hgjoin.operator.spill.SortedRuns;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT. */
public final class Sorting {
  private static final KeyColumns NO_PARTITION = KeyColumns.leading(List.of());

  private Sorting() {}

  /**
   * The first rows in an order; those that tie keep theirs. Whenever it holds twice as many as it
   * needs it drops the rest, and what still does not fit becomes a sorted run in a file.
   */
  public static BatchStream first(
      BatchStream input, int width, List<SortKey> keys, long count, Allowance allowance) {
    Workspace workspace = allowance.workspace();
    BatchStream likely = Cutoffs.filter(input, NO_PARTITION, keys.get(0), count, allowance);
    if (count <= allowance.sliceRows() / 2) {
      likely =
          likely
              .sliced(allowance.sliceRows())
              .map(
                  batch ->
                      batch.size() / 2 >= count ? first(batch, keys, count, workspace) : batch);
    }
    Intake intake = new Intake(likely, width, RowOrder.rowBytes(keys), allowance);
    long enough = Math.max(Allowance.SLICE_ROWS, 2 * Math.min(count, Integer.MAX_VALUE / 4));
    Batch best = Batch.nulls(0, width);
    SortedRuns runs = null;
    while (intake.hasMore()) {
      Batch chunk = intake.next(best, enough);
      best = first(chunk, keys, count, workspace);
      if (best.size() > chunk.size() / 2 && intake.hasMore()) {
        runs = runs != null ? runs : new SortedRuns(width, keys, allowance);
        runs.add(BatchStream.of(best));
        best = Batch.nulls(0, width);
      }
    }
    if (runs == null) {
      return BatchStream.of(best);
    }
    runs.add(BatchStream.of(best));
    return slice(runs.merge(), 0, count);
  }

  private static Batch first(Batch batch, List<SortKey> keys, long count, Workspace workspace) {
    int[] rows = new RowOrder(batch, keys, workspace).first(count);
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
        return batch.slice(start, end);
      }
    };
  }
}
