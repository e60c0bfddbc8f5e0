package io.hgjoin.operator.join;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.SlicedWork;
import io.hgjoin.resource.Workspace;
import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Streams one input past a {@link JoinTable} of the other. Each slice of the streamed side gives
 * its pairs, some at a time, and then its rows that are kept alone. The held rows that are kept
 * alone come last.
 *
 * <p>A semi-join or an anti-join with a further condition tries one candidate for each row, then
 * four, then sixteen, so a row that matches early costs little.
 */
final class HashJoin implements BatchStream {
  private static final int MOST_PAIRS = Allowance.SLICE_ROWS;

  /**
   * Where the held side comes as several tables, the streamed side passes each in turn.
   *
   * @param matched the streamed rows, by their place in the input, that matched an earlier table
   */
  record Pass(BitSet matched, boolean isLast) {}

  private record Probe(Batch rows, JoinTable.Candidates candidates) {}

  private final BatchStream streamed;
  private final JoinTable table;
  private final JoinSpec spec;
  private final JoinSpec.Kind kind;
  private final @Nullable Function<Batch, int[]> rest;
  private final @Nullable Pass pass;
  private final Workspace workspace;
  private final @Nullable BitSet heldMatched;

  private boolean ended;
  private int place;
  private @Nullable SlicedWork<Probe> slices;
  private @Nullable Probe probe;
  private boolean[] matched = {};

  /** The rows of the slice that have candidates left. */
  private int[] open = {};

  private int openCount;
  private int nextOpen;

  /** How many candidates each of them tries in one go. */
  private int quota;

  /** A join whose {@code rest}, if any, gives those of some pairs that pass a further condition. */
  HashJoin(
      BatchStream streamed,
      JoinTable table,
      JoinSpec spec,
      @Nullable Function<Batch, int[]> rest,
      @Nullable Pass pass,
      Workspace workspace) {
    this.streamed = streamed;
    this.table = table;
    this.spec = spec;
    this.kind = spec.kind();
    this.rest = rest;
    this.pass = pass;
    this.workspace = workspace;
    heldMatched = kind.keepsUnmatchedHeld() || kind.givesOnlyHeld() ? new BitSet() : null;
    ended = table.rows().size() == 0 && !kind.keepsUnmatchedStreamed();
  }

  @Override
  public @Nullable Batch next() {
    while (!ended) {
      workspace.checkpoint();
      Probe current = probe;
      Batch result =
          current == null
              ? startSlice()
              : nextOpen < openCount || reopen(current) ? pairs(current) : endSlice(current.rows());
      if (result != null && result.size() > 0) {
        return result;
      }
    }
    return null;
  }

  private @Nullable Probe nextProbe() {
    Probe next = slices == null ? null : slices.next();
    while (next == null) {
      slices = null;
      Batch whole = streamed.next();
      if (whole == null) {
        return null;
      }
      Batch batch = pass != null || kind.keepsUnmatchedStreamed() ? whole : table.narrow(whole);
      table.expect(batch.size());
      if (batch.size() > MOST_PAIRS) {
        slices = slice(batch);
        next = slices.next();
      } else if (batch.size() > 0) {
        next = new Probe(batch, table.find(batch));
      }
    }
    return next;
  }

  private SlicedWork<Probe> slice(Batch batch) {
    return new SlicedWork<>(
        batch.size(),
        MOST_PAIRS,
        table.isShareable(batch),
        workspace,
        (from, to) -> {
          Batch rows = batch.slice(from, to);
          return () -> new Probe(rows, table.find(rows));
        });
  }

  private @Nullable Batch startSlice() {
    probe = nextProbe();
    if (probe == null) {
      ended = true;
      return heldMatched == null ? null : heldAlone(heldMatched);
    }
    JoinTable.Candidates candidates = probe.candidates();
    int[] from = candidates.from();
    int[] to = candidates.to();
    matched = new boolean[from.length];
    for (int row = 0; pass != null && row < matched.length; row++) {
      matched[row] = pass.matched().get(Math.addExact(place, row));
    }
    openCount = 0;
    nextOpen = 0;
    quota = kind.givesPairs() ? MOST_PAIRS : 1;
    if (heldMatched != null && kind.givesOnlyHeld()) {
      markBuckets(candidates, heldMatched);
    } else if (!kind.givesPairs() && rest == null) {
      for (int row = 0; row < from.length; row++) {
        matched[row] |= from[row] < to[row];
      }
    } else {
      open = open.length < from.length ? new int[from.length] : open;
      int count = 0;
      for (int row = 0; row < from.length; row++) {
        open[count] = row;
        count += from[row] < to[row] ? 1 : 0;
      }
      openCount = count;
    }
    return null;
  }

  /** Rows with one key match together, so a marked one shows that all of them are. */
  private static void markBuckets(JoinTable.Candidates candidates, BitSet held) {
    for (int row = 0; row < candidates.from().length; row++) {
      for (int at = candidates.from()[row];
          at < candidates.to()[row] && !held.get(candidates.rows()[at]);
          at++) {
        held.set(candidates.rows()[at]);
      }
    }
  }

  /** Starts another go for the rows that are still undecided, and says whether there are any. */
  private boolean reopen(Probe current) {
    int count = 0;
    for (int i = 0; !kind.givesPairs() && i < openCount; i++) {
      int row = open[i];
      if (!matched[row] && current.candidates().from()[row] < current.candidates().to()[row]) {
        open[count++] = row;
      }
    }
    openCount = count;
    nextOpen = 0;
    quota = Math.min(4 * quota, MOST_PAIRS);
    return count > 0;
  }

  private @Nullable Batch pairs(Probe current) {
    int[] from = current.candidates().from();
    int[] to = current.candidates().to();
    int[] held = current.candidates().rows();
    int size = 0;
    for (int i = nextOpen; i < openCount && size < MOST_PAIRS; i++) {
      size += Math.min(to[open[i]] - from[open[i]], Math.min(quota, MOST_PAIRS - size));
    }
    int[] left = new int[size];
    int[] right = new int[size];
    boolean staysOnRow = kind.givesPairs();
    for (int count = 0; count < size; ) {
      int row = open[nextOpen];
      int at = from[row];
      for (int end = count + Math.min(to[row] - at, Math.min(quota, size - count));
          count < end;
          count++) {
        left[count] = row;
        right[count] = held[at++];
      }
      from[row] = at;
      nextOpen += staysOnRow && at < to[row] ? 0 : 1;
    }
    Batch pairs = current.rows().pick(left, size).beside(table.rows().pick(right, size));
    int[] passed = rest == null ? null : rest.apply(pairs);
    for (int i = 0;
        kind != JoinSpec.Kind.INNER && i < (passed == null ? size : passed.length);
        i++) {
      int pair = passed == null ? i : passed[i];
      matched[left[pair]] = true;
      if (heldMatched != null) {
        heldMatched.set(right[pair]);
      }
    }
    return !kind.givesPairs() ? null : passed == null ? pairs : pairs.keep(passed);
  }

  private @Nullable Batch endSlice(Batch rows) {
    probe = null;
    boolean wanted = kind == JoinSpec.Kind.SEMI;
    if (pass != null) {
      for (int row = 0; row < rows.size(); row++) {
        pass.matched().set(place++, matched[row]);
      }
    }
    if (!(wanted || kind.keepsUnmatchedStreamed()) || (pass != null && !pass.isLast())) {
      return null;
    }
    Batch kept = rows.keep(RowNumbers.where(rows.size(), row -> matched[row] == wanted));
    return kind.givesPairs() ? kept.beside(Batch.nulls(kept.size(), spec.heldWidth())) : kept;
  }

  private Batch heldAlone(BitSet marked) {
    if (kind != JoinSpec.Kind.RIGHT_SEMI) {
      marked.flip(0, table.rows().size());
    }
    Batch kept = table.rows().keep(marked.stream().toArray());
    return kind.givesPairs() ? Batch.nulls(kept.size(), spec.streamedWidth()).beside(kept) : kept;
  }
}
