package io.hgjoin.join.tuple;

import io.hgjoin.list.Alist;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * An earlier result, cut into runs that fit in memory.
 *
 * <p>It reads only as far as makes the next sweep worth its while, so that a long result streams.
 * Where that much does not fit, it is sorted on disk by the merge's key, so that a key is swept for
 * one run rather than for all.
 */
public final class Runs {
  private static final int FEWEST_WANTED = 1 << 16;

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
    for (long read = 0; read < Math.max(FEWEST_WANTED, wanted); ) {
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
