package io.hgjoin.operator.join;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.spill.BatchFile;
import io.hgjoin.operator.spill.Intake;
import io.hgjoin.operator.spill.Scatter;
import io.hgjoin.resource.Allowance;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The input of a join that is read first. It can be joined many times, as in a recursion's rounds.
 *
 * <p>If it does not fit in the memory, both inputs are put aside by their keys and joined part by
 * part. A part that cannot be split, as it has one key or none, is held a chunk at a time, and the
 * other side's part is read once for each. Not thread-safe.
 */
public final class HeldSide {
  private final JoinSpec spec;
  private final Allowance allowance;
  private final int depth;
  private @Nullable JoinTable table;
  private @Nullable Scatter parts;

  /** Reads the input. */
  public HeldSide(BatchStream input, JoinSpec spec, Allowance allowance) {
    this(input, spec, allowance, 0);
  }

  private HeldSide(BatchStream input, JoinSpec spec, Allowance allowance, int depth) {
    this.spec = spec;
    this.allowance = allowance;
    this.depth = depth;
    Batch first = Objects.requireNonNullElse(input.next(), Batch.nulls(0, spec.heldWidth()));
    Batch second = input.next();
    if (second == null && JoinTable.heldLookup(first, spec) != null) {
      table = new JoinTable(first, spec, allowance);
      return;
    }
    Intake intake =
        intake(
            BatchStream.of(first)
                .then(() -> second == null ? input : BatchStream.of(second).then(() -> input)));
    Batch rows = intake.next();
    if (!intake.hasMore()) {
      table = new JoinTable(rows, spec, allowance);
      return;
    }
    parts = new Scatter(spec.heldKeys(), spec.heldWidth(), depth, allowance);
    parts.add(rows);
    intake.rest().forEach(parts::add);
    allowance.hold(0);
  }

  private Intake intake(BatchStream input) {
    return new Intake(input, spec.heldWidth(), JoinTable.ROW_BYTES, allowance);
  }

  /**
   * The join with another input.
   *
   * @param rest if not null, gives those of some pairs that pass a further condition, rising
   */
  public BatchStream join(BatchStream streamed, @Nullable Function<Batch, int[]> rest) {
    if (table != null) {
      return new HashJoin(streamed, table, spec, rest, null, allowance.workspace());
    }
    Scatter held = requireNonNull(parts);
    Scatter probes = new Scatter(spec.probedKeys(), spec.streamedWidth(), depth, allowance);
    streamed.forEach(probes::add);
    return probes.drain(part -> join(held.part(part), probes.part(part), held.isLumped(), rest));
  }

  private BatchStream join(
      BatchFile.Sequence held,
      BatchFile.Sequence probes,
      boolean isLumped,
      @Nullable Function<Batch, int[]> rest) {
    if (probes.rows() == 0 && !spec.kind().keepsUnmatchedHeld()) {
      return BatchStream.EMPTY;
    } else if (isLumped) {
      return byChunks(intake(held.read()), probes, rest);
    }
    HeldSide part = new HeldSide(held.read(), spec, allowance, depth + 1);
    return part.join(probes.read(), rest).onEnd(part::close);
  }

  private BatchStream byChunks(
      Intake held, BatchFile.Sequence probes, @Nullable Function<Batch, int[]> rest) {
    BitSet matched = new BitSet();
    BatchStream chunks =
        BatchStream.of(held.next()).then(() -> () -> held.hasMore() ? held.next() : null);
    return chunks.flatMap(
        chunk ->
            new HashJoin(
                probes.read(),
                new JoinTable(chunk, spec, allowance),
                spec,
                rest,
                new HashJoin.Pass(matched, !held.hasMore()),
                allowance.workspace()));
  }

  /** Gives back its memory and its files, after the last join. */
  public void release() {
    allowance.release();
  }

  private void close() {
    if (parts != null) {
      parts.close();
    }
  }
}
