package io.hgjoin.join;

import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a step's rows: the Cartesian product, deferred until something reads it. */
public final class Expansion implements Matches {
  private static final int FIRST_BATCH = 64;
  private static final int LARGEST_BATCH = 1 << 12;

  /** From this length on, a copy or a fill beats a loop. */
  private static final int BULK = 16;

  private final SortMerge step;
  private final Workspace workspace;
  private final int[] vertices;
  private final int earlierWidth;

  /** The current product's factors: its partners, then the rows of each added vertex. */
  private final int[][] factors;

  private final int[] lengths;
  private final int[] partnerOfRow = new int[LARGEST_BATCH];
  private Tuples run;

  /** The product's size; one past the largest long would never be read to its end. */
  private long total;

  private long done;
  private int batch = FIRST_BATCH;

  public Expansion(SortMerge step, Workspace workspace) {
    this.step = step;
    this.workspace = workspace;
    int[] added = step.addedVertices();
    earlierWidth = step.earlierVertices().length;
    vertices =
        IntStream.concat(Arrays.stream(step.earlierVertices()), Arrays.stream(added)).toArray();
    factors = new int[1 + added.length][BULK];
    lengths = new int[factors.length];
    run = step.run();
  }

  /**
   * The matches of these pieces, each of which shares a vertex with those before; null for none.
   */
  public static @Nullable Matches of(List<Piece> pieces, List<Vertex> inputs, Workspace workspace) {
    Matches matches = null;
    for (Piece piece : pieces) {
      matches = new Expansion(new SortMerge(matches, piece, inputs, workspace, null), workspace);
    }
    return matches;
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable Tuples next() {
    workspace.checkpoint();
    int[][] columns = new int[vertices.length][batch];
    int size = 0;
    int gathered = 0;
    while (size < batch) {
      if (done == total) {
        if (!step.next()) {
          break;
        }
        if (!isSameRun(step.run())) {
          gather(columns, gathered, size);
          gathered = size;
          run = step.run();
        }
        readProduct();
      }
      int count = (int) Math.min(batch - size, total - done);
      long repeat = 1;
      for (int f = factors.length - 1; f > 0; f--) {
        write(f, repeat, columns[earlierWidth + f - 1], size, size + count);
        repeat = times(repeat, lengths[f]);
      }
      if (earlierWidth > 0) {
        write(0, repeat, partnerOfRow, size, size + count);
      }
      size += count;
      done += count;
    }
    gather(columns, gathered, size);
    batch = Math.min(4 * batch, LARGEST_BATCH);
    return size == 0 ? null : new Tuples(size, columns);
  }

  private boolean isSameRun(Tuples other) {
    return other.columns() == run.columns();
  }

  private void readProduct() {
    factors[0] = step.partners();
    lengths[0] = step.partnerCount();
    total = lengths[0];
    done = 0;
    for (int f = 1; f < factors.length; f++) {
      RowSet set = step.added(f - 1);
      int[] rows = set.list().rows();
      int[] factor = factors[f];
      int length = 0;
      for (int range = 0, ranges = set.rangeCount(); range < ranges; range++) {
        int from = set.from(range);
        int count = set.to(range) - from;
        if (length + count > factor.length) {
          factor = Arrays.copyOf(factor, Math.min(rows.length, 2 * (length + count)));
          factors[f] = factor;
        }
        if (count == 1) {
          factor[length] = rows[from];
        } else {
          System.arraycopy(rows, from, factor, length, count);
        }
        length += count;
      }
      lengths[f] = length;
      total = times(total, length);
    }
  }

  private static long times(long a, int b) {
    return a >>> 31 == 0 || a <= Long.MAX_VALUE / b ? a * b : Long.MAX_VALUE;
  }

  /** Goes on writing a factor's values, round and round, each {@code repeat} times in a row. */
  private void write(int factor, long repeat, int[] out, int from, int to) {
    int[] values = factors[factor];
    int length = lengths[factor];
    int index = done == 0 ? 0 : (int) (done / repeat % length);
    long left = done == 0 ? repeat : repeat - done % repeat;
    if (repeat == 1 && length >= BULK) {
      for (int at = from, count; at < to; at += count, index = 0) {
        count = Math.min(to - at, length - index);
        System.arraycopy(values, index, out, at, count);
      }
    } else if (repeat >= BULK) {
      for (int at = from, count; at < to; at += count, left = repeat) {
        count = (int) Math.min(to - at, left);
        Arrays.fill(out, at, at + count, values[index]);
        index = index + 1 == length ? 0 : index + 1;
      }
    } else {
      for (int at = from; at < to; at++) {
        out[at] = values[index];
        if (--left == 0) {
          left = repeat;
          index = index + 1 == length ? 0 : index + 1;
        }
      }
    }
  }

  /** Copies in the earlier result's columns. */
  private void gather(int[][] columns, int from, int to) {
    for (int c = 0; c < earlierWidth && from < to; c++) {
      int[] source = run.columns()[c];
      int[] out = columns[c];
      for (int row = from; row < to; row++) {
        out[row] = source[partnerOfRow[row]];
      }
    }
  }
}
