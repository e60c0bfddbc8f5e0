package io.hgjoin.join;

import io.hgjoin.join.memory.ExternalSort;
import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * An earlier result, cut into runs that fit in memory.
 *
 * <p>It reads only as far as makes the next sweep worth its while, so that a long result streams.
 * Where that much does not fit, it is sorted on disk by the merge's key, so that a key is swept for
 * one run rather than for all.
 */
final class Runs {
  private final Matches input;
  private final int keyColumn;
  private final Workspace workspace;
  private @Nullable ExternalSort sort;

  Runs(Matches input, int keyColumn, Workspace workspace) {
    this.input = input;
    this.keyColumn = keyColumn;
    this.workspace = workspace;
  }

  /** The next run, reading ahead by about {@code wanted} tuples; null after the last. */
  @Nullable Tuples next(long wanted) {
    Tuples run = sort == null ? null : sort.nextGroup();
    if (run != null) {
      return run;
    }
    ExternalSort fresh = new ExternalSort(input.vertices().length, keyColumn, workspace);
    sort = fresh;
    for (long read = 0; read < wanted; ) {
      Tuples batch = input.next();
      if (batch == null) {
        break;
      }
      fresh.add(batch);
      read += batch.size();
    }
    return fresh.nextGroup();
  }
}
