package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.spill.BatchFile;
import io.hgjoin.operator.spill.Intake;
import io.hgjoin.resource.Allowance;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. It hands rows on as it finds them, so a LIMIT ends a recursion that has no end.
 *
 * <pre>
 * fresh = seed
 * while fresh has rows: give them; fresh = step(fresh)
 * </pre>
 *
 * <p>Under UNION, a row that came before is dropped, so a walk round a cycle ends. A round's rows
 * that pass the memory go to a file, and the step then runs on one part of them at a time.
 */
public final class SemiNaive implements BatchStream {
  private final Function<Batch, BatchStream> step;
  private final boolean isRowByRow;
  private final int width;
  private final Allowance allowance;

  /** Null under UNION ALL. */
  private final @Nullable FoundRows history;

  /** The memory of the last round's rows, and of this one's. They change places. */
  private Allowance read;

  private Allowance written;
  private BatchStream round;
  private BatchBuffer found;
  private BatchFile.@Nullable Sequence overflow;

  /**
   * A recursion over rows of these types.
   *
   * @param isRowByRow whether the step may run on parts of a round; if not, each must fit in memory
   */
  public SemiNaive(
      BatchStream seed,
      Function<Batch, BatchStream> step,
      boolean isRowByRow,
      List<ValueType> types,
      boolean all,
      Allowance allowance) {
    this.step = step;
    this.isRowByRow = isRowByRow;
    this.width = types.size();
    this.allowance = allowance;
    history = all ? null : new FoundRows(types, allowance.part());
    read = allowance.part();
    written = allowance.part();
    found = new BatchBuffer(width, allowance.workspace());
    round = fresh(seed);
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = round.next();
    while (batch == null && found.size() > 0) {
      startRound();
      batch = round.next();
    }
    if (batch == null) {
      return null;
    }
    // Values that were still to be fetched would tie each round to all those before it.
    Batch rows = batch.settled();
    keep(rows);
    return rows;
  }

  private void startRound() {
    allowance.workspace().checkpoint();
    Allowance free = read;
    free.release();
    read = written;
    written = free;
    BatchStream rows = step.apply(found.finish());
    BatchFile.Sequence rest = overflow;
    round =
        fresh(
            rest == null || rest.rows() == 0 ? rows : rows.then(() -> inParts(rest).flatMap(step)));
    found = new BatchBuffer(width, allowance.workspace());
    overflow = null;
  }

  private BatchStream inParts(BatchFile.Sequence rows) {
    Intake parts = new Intake(rows.read(), width, 0, read);
    return BatchStream.of(parts.next()).then(() -> () -> parts.hasMore() ? parts.next() : null);
  }

  private BatchStream fresh(BatchStream rows) {
    BatchStream slices = rows.sliced(allowance.sliceRows());
    return history == null ? slices : history.addNew(slices);
  }

  private void keep(Batch rows) {
    if (overflow != null) {
      overflow.add(rows);
      return;
    }
    found.add(rows);
    if (!isRowByRow) {
      written.require(found.heapBytes(), "One round of a recursion");
    } else if (!written.hold(found.heapBytes())) {
      overflow = new BatchFile(width, written).newSequence();
    }
  }
}
