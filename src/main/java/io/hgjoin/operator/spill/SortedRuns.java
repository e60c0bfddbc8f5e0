package io.hgjoin.operator.spill;

import com.google.common.collect.Lists;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorted runs of rows in a file, and their merge. Of rows that tie, those of an earlier run come
 * first. Not thread-safe.
 */
public final class SortedRuns {
  /** The most runs that are merged at once. */
  private static final int WAYS = 16;

  private final int width;
  private final List<SortKey> keys;
  private final Allowance allowance;
  private BatchFile file;
  private List<BatchFile.Sequence> runs = new ArrayList<>();

  public SortedRuns(int width, List<SortKey> keys, Allowance allowance) {
    this.width = width;
    this.keys = keys;
    this.allowance = allowance;
    file = new BatchFile(width, allowance);
  }

  public void add(BatchStream sorted) {
    BatchFile.Sequence run = file.newSequence();
    sorted.sliced(Math.max(WAYS, allowance.sliceRows() / 8)).forEach(run::add);
    runs.add(run);
  }

  /** All the rows in order. */
  public BatchStream merge() {
    while (runs.size() > WAYS) {
      List<BatchFile.Sequence> shorter = runs;
      BatchFile old = file;
      file = new BatchFile(width, allowance);
      runs = new ArrayList<>();
      Lists.partition(shorter, WAYS).forEach(some -> add(new Merge(some)));
      old.close();
    }
    return new Merge(runs).onEnd(file::close);
  }

  /** A place in a run, and the keys of the row there. */
  private final class Cursor implements Comparable<Cursor> {
    final int ordinal;
    final BatchStream batches;
    final @Nullable Object[] values = new Object[keys.size()];
    Batch batch = Batch.nulls(0, width);

    /** The first row of the batch that has not been handed on. */
    int from;

    int row;

    Cursor(int ordinal, BatchStream batches) {
      this.ordinal = ordinal;
      this.batches = batches;
    }

    /** Reads the keys, from the next batch if need be; false at the run's end. */
    boolean load() {
      if (row == batch.size()) {
        Batch next = batches.next();
        if (next == null) {
          return false;
        }
        batch = next;
        from = 0;
        row = 0;
      }
      Arrays.setAll(values, k -> batch.column(keys.get(k).column()).get(row));
      return true;
    }

    @Override
    public int compareTo(Cursor other) {
      for (int k = 0; k < values.length; k++) {
        int order = keys.get(k).compare(values[k], other.values[k]);
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(ordinal, other.ordinal);
    }
  }

  /** Takes the least row of all until some run's batch is used up, and hands those rows on. */
  private final class Merge implements BatchStream {
    private final List<Cursor> cursors = new ArrayList<>();
    private final PriorityQueue<Cursor> queue = new PriorityQueue<>();

    Merge(List<BatchFile.Sequence> merged) {
      merged.forEach(run -> cursors.add(new Cursor(cursors.size(), run.read())));
      cursors.forEach(this::enter);
    }

    private void enter(Cursor cursor) {
      if (cursor.load()) {
        queue.add(cursor);
      }
    }

    @Override
    public @Nullable Batch next() {
      if (queue.isEmpty()) {
        return null;
      }
      IntArrayList order = new IntArrayList();
      Cursor least;
      while (true) {
        least = queue.remove();
        order.add(least.ordinal);
        if (++least.row == least.batch.size()) {
          break;
        }
        enter(least);
      }
      BatchBuffer rows = new BatchBuffer(width, allowance.workspace());
      int[] next = new int[cursors.size()];
      for (Cursor cursor : cursors) {
        next[cursor.ordinal] = rows.size();
        rows.add(cursor.batch.slice(cursor.from, cursor.row));
        cursor.from = cursor.row;
      }
      enter(least);
      int[] places = order.elements();
      for (int i = 0; i < order.size(); i++) {
        places[i] = next[places[i]]++;
      }
      return rows.finish().pick(places, order.size());
    }
  }
}
