package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Streams one input past a {@link JoinTable} of the other. Its rows have the streamed side's
 * columns first. Each streamed batch gives its pairs, a slice at a time, and then its rows that are
 * kept alone.
 */
public final class HashJoin implements BatchStream {
  private static final int MOST_PAIRS = 1 << 14;

  /** Which rows a join gives; "left" is the streamed side. */
  public enum Kind {
    INNER,
    LEFT,
    RIGHT,
    FULL,
    SEMI,
    ANTI;

    boolean givesPairs() {
      return this != SEMI && this != ANTI;
    }
  }

  private final BatchStream probe;
  private final int probeWidth;
  private final JoinTable table;
  private final Kind kind;
  private final @Nullable Function<Batch, int[]> rest;
  private final Workspace workspace;
  private final BitSet heldMatched = new BitSet();
  private boolean ended;

  private @Nullable Batch batch;
  private int[] bucketOf = {};
  private boolean[] matched = {};
  private int row;
  private int done;

  /**
   * A join whose {@code rest}, if any, gives those of a batch of pairs that pass a further
   * condition.
   */
  public HashJoin(
      BatchStream probe,
      int probeWidth,
      JoinTable table,
      Kind kind,
      @Nullable Function<Batch, int[]> rest,
      Workspace workspace) {
    this.probe = probe;
    this.probeWidth = probeWidth;
    this.table = table;
    this.kind = kind;
    this.rest = rest;
    this.workspace = workspace;
    ended =
        table.rows().size() == 0 && (kind == Kind.INNER || kind == Kind.RIGHT || kind == Kind.SEMI);
  }

  @Override
  public @Nullable Batch next() {
    while (!ended) {
      workspace.checkpoint();
      Batch current = batch;
      Batch result =
          current == null
              ? startBatch()
              : row < current.size() ? pairs(current) : endBatch(current);
      if (result != null && result.size() > 0) {
        return result;
      }
    }
    return null;
  }

  private @Nullable Batch startBatch() {
    batch = probe.next();
    if (batch != null) {
      bucketOf = table.find(batch);
      matched = new boolean[batch.size()];
      row = 0;
      return null;
    }
    ended = true;
    if (kind != Kind.RIGHT && kind != Kind.FULL) {
      return null;
    }
    int[] alone = RowNumbers.where(table.rows().size(), held -> !heldMatched.get(held));
    return Batch.nulls(alone.length, probeWidth).beside(table.rows().keep(alone));
  }

  private @Nullable Batch pairs(Batch current) {
    Buckets buckets = table.buckets();
    IntArrayList left = new IntArrayList();
    IntArrayList right = new IntArrayList();
    while (row < current.size() && left.size() < MOST_PAIRS) {
      int bucket = bucketOf[row];
      int from = bucket < 0 ? 0 : buckets.from(bucket) + done;
      int to = bucket < 0 ? 0 : buckets.to(bucket);
      if (!kind.givesPairs() && (rest == null || matched[row])) {
        matched[row] |= from < to;
        to = from;
      }
      int count = Math.min(to - from, MOST_PAIRS - left.size());
      for (int i = from; i < from + count; i++) {
        left.add(row);
        right.add(buckets.rows()[i]);
      }
      done = from + count < to ? done + count : 0;
      row += done == 0 ? 1 : 0;
    }
    if (left.isEmpty()) {
      return null;
    }
    Batch pairs =
        current
            .pick(left.elements(), left.size())
            .beside(table.rows().pick(right.elements(), right.size()));
    int[] passed = rest == null ? null : rest.apply(pairs);
    for (int i = 0; kind != Kind.INNER && i < (passed == null ? left.size() : passed.length); i++) {
      int pair = passed == null ? i : passed[i];
      matched[left.getInt(pair)] = true;
      heldMatched.set(right.getInt(pair));
    }
    return !kind.givesPairs() ? null : passed == null ? pairs : pairs.keep(passed);
  }

  private @Nullable Batch endBatch(Batch current) {
    batch = null;
    if (kind == Kind.INNER || kind == Kind.RIGHT) {
      return null;
    }
    Batch kept =
        current.keep(RowNumbers.where(current.size(), at -> matched[at] == (kind == Kind.SEMI)));
    return kind.givesPairs()
        ? kept.beside(Batch.nulls(kept.size(), table.rows().columns().size()))
        : kept;
  }
}
