package io.hgjoin.join.tuple;

import io.hgjoin.list.Alist;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the result of a plan's earlier steps into <em>runs</em>: parts that fit in memory, each of
 * which the next step joins by a sweep of its own.
 *
 * <p>A sweep has a cost however short the run is, so this reads ahead far enough to make one worth
 * its while, and no further, so that a long result streams. Where that many tuples do not fit, they
 * are sorted on disk by the merge's key. A key's tuples then lie together, and the key is swept for
 * one run rather than for all.
 */
public final class Runs {
  /** The fewest tuples that are read ahead for a run, unless the result ends first. */
  public static final int FEWEST_TUPLES = 1 << 16;

  private final Matches input;
  private final int keyColumn;
  private final Workspace workspace;
  private @Nullable ExternalSort sort;

  public Runs(Matches input, int keyColumn, Workspace workspace) {
    this.input = input;
    this.keyColumn = keyColumn;
    this.workspace = workspace;
  }

  /** The next run, reading ahead by about {@code wanted} tuples; null after the last. */
  public @Nullable Tuples next(long wanted) {
    Tuples run = sort == null ? null : sort.nextGroup();
    if (run != null) {
      return run;
    }
    ExternalSort fresh = new ExternalSort(input.vertices().length, keyColumn, workspace);
    sort = fresh;
    for (long read = 0; read < Math.max(FEWEST_TUPLES, wanted); ) {
      Tuples batch = input.next();
      if (batch == null) {
        break;
      }
      fresh.add(batch);
      read += batch.size();
    }
    return fresh.nextGroup();
  }

  /** What a sweep of this list costs every run, however short that is. */
  public static long sweepLength(NodeList list) {
    return list.tableSize() + (list instanceof Alist alist ? (long) alist.intervalCount() : 0);
  }
}
