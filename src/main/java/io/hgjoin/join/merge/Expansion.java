package io.hgjoin.join.merge;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a step's rows: the Cartesian product, deferred until something reads it. */
public final class Expansion implements Matches {
  static final int FIRST_BATCH = 64;
  static final int LARGEST_BATCH = 1 << 12;

  private final SortMerge step;
  private final Workspace workspace;
  private final int[] vertices;
  private final int earlierWidth;

  /** The current product's factors: its partners, then the rows of each added vertex. */
  private final Factor[] factors;

  private final int[] partnerOfRow = new int[LARGEST_BATCH];
  private Tuples run;

  /** The product's size; one past the largest long would never be read to its end. */
  private long total;

  private long done;
  private int batch = FIRST_BATCH;

  Expansion(SortMerge step, int[] vertices, Workspace workspace) {
    this.step = step;
    this.vertices = vertices;
    this.workspace = workspace;
    earlierWidth = step.earlierVertices().length;
    factors = new Factor[1 + vertices.length - earlierWidth];
    Arrays.setAll(factors, unused -> new Factor());
    run = step.run();
  }

  /** The rows of these pieces, each of which shares a vertex with those before; null for none. */
  public static @Nullable Matches of(List<Piece> pieces, List<Vertex> inputs, Workspace workspace) {
    Matches matches = null;
    for (Piece piece : pieces) {
      matches = new SortMerge(matches, piece, inputs, workspace, null).expand();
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
      if (total == 1) {
        writeOne(columns, size++);
        done = 1;
        continue;
      }
      int count = (int) Math.min(batch - size, total - done);
      long repeat = 1;
      for (int f = factors.length - 1; f > 0; f--) {
        factors[f].write(repeat, done, columns[earlierWidth + f - 1], size, size + count);
        repeat = times(repeat, factors[f].length());
      }
      if (earlierWidth > 0) {
        factors[0].write(repeat, done, partnerOfRow, size, size + count);
      }
      size += count;
      done += count;
    }
    gather(columns, gathered, size);
    batch = Math.min(4 * batch, LARGEST_BATCH);
    return size == 0 ? null : new Tuples(size, columns);
  }

  private void writeOne(int[][] columns, int row) {
    partnerOfRow[row] = factors[0].first();
    for (int f = 1; f < factors.length; f++) {
      columns[earlierWidth + f - 1][row] = factors[f].first();
    }
  }

  private boolean isSameRun(Tuples other) {
    return other.columns() == run.columns();
  }

  private void readProduct() {
    factors[0].view(step.partners(), 0, step.partnerCount());
    total = step.partnerCount();
    done = 0;
    for (int f = 1; f < factors.length; f++) {
      factors[f].view(step.added(f - 1));
      total = times(total, factors[f].length());
    }
  }

  private static long times(long a, int b) {
    return a >>> 31 == 0 || a <= Long.MAX_VALUE / b ? a * b : Long.MAX_VALUE;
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
