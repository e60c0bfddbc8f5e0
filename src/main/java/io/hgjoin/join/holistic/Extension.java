package io.hgjoin.join.holistic;

import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads matches out of the trimmed result: adds one vertex to each tuple, along one edge. */
final class Extension implements Matches {
  private static final int BATCH = 1 << 12;

  /** From this many partners for a tuple on, filling beats copying them one by one. */
  private static final int BULK = 16;

  private final Matches earlier;
  private final int column;
  private final Partners partners;
  private final Workspace workspace;
  private final int[] vertices;
  private final List<CycleSplit> splits = new ArrayList<>();

  private Tuples batch = new Tuples(0, new int[0][]);
  private int nextTuple;

  /** Tuples of the batch, each with a row for the new vertex; those from {@link #at} are left. */
  private final int[] tuples;

  private final int[] rows;
  private int count;
  private int at;

  Extension(Matches earlier, int from, int to, Partners partners, Workspace workspace) {
    this.earlier = earlier;
    this.partners = partners;
    this.workspace = workspace;
    column = earlier.columnOf(from);
    vertices = Arrays.copyOf(earlier.vertices(), earlier.vertices().length + 1);
    vertices[vertices.length - 1] = to;
    tuples = new int[BATCH + partners.maxCount()];
    rows = new int[tuples.length];
  }

  /** Also demands another edge between the new vertex and an earlier one. */
  void connect(Pairs pairs, int ancestor, int descendant) {
    boolean splitsAncestor = ancestor == vertices[vertices.length - 1];
    splits.add(
        new CycleSplit(
            pairs, earlier.columnOf(splitsAncestor ? descendant : ancestor), splitsAncestor));
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable Tuples next() {
    workspace.checkpoint();
    while (at == count) {
      if (nextTuple == batch.size()) {
        Tuples read = earlier.next();
        if (read == null) {
          return null;
        }
        batch = read;
        nextTuple = 0;
      }
      findPartners();
    }
    // A little over a batch goes out whole, rather than leave a tiny one behind.
    int end = count - at < 2 * BATCH ? count : at + BATCH;
    int[][] columns = Arrays.copyOf(repeat(at, end), vertices.length);
    columns[vertices.length - 1] = Arrays.copyOfRange(rows, at, end);
    Tuples extended = new Tuples(end - at, columns);
    at = end;
    return extended;
  }

  /** The earlier columns of a range of the new tuples. */
  private int[][] repeat(int from, int to) {
    if (to - from < BULK * (tuples[to - 1] - tuples[from] + 1L)) {
      return batch.pick(tuples, from, to).columns();
    }
    int[][] columns = new int[batch.columns().length][to - from];
    for (int start = from, end; start < to; start = end) {
      end = endOfRun(start, to);
      for (int c = 0; c < columns.length; c++) {
        Arrays.fill(columns[c], start - from, end - from, batch.columns()[c][tuples[start]]);
      }
    }
    return columns;
  }

  private int endOfRun(int start, int limit) {
    int end = start + 1;
    while (end + BULK <= limit && tuples[end + BULK - 1] == tuples[start]) {
      end += BULK;
    }
    while (end < limit && tuples[end] == tuples[start]) {
      end++;
    }
    return end;
  }

  private void findPartners() {
    workspace.checkpoint();
    int[] keys = batch.columns()[column];
    int size = 0;
    int tuple = nextTuple;
    for (int last = batch.size(); tuple < last && size < BATCH; tuple++) {
      int end = partners.find(keys[tuple], rows, size);
      if (end - size == 1) {
        tuples[size] = tuple;
      } else {
        Arrays.fill(tuples, size, end, tuple);
      }
      size = end;
    }
    for (CycleSplit split : splits) {
      size = split.retain(batch.columns(), tuples, rows, size);
    }
    nextTuple = tuple;
    count = size;
    at = 0;
  }
}
