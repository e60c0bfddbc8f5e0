package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.ValueType;
import io.hgjoin.operator.key.KeyNumbers;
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
 * <p>Under UNION, a row that came before is dropped, so a walk round a cycle ends.
 */
public final class SemiNaive implements BatchStream {
  private final Function<Batch, BatchStream> step;
  private final int width;
  private final Allowance allowance;

  /** Null under UNION ALL. */
  private final @Nullable KeyNumbers seen;

  private BatchStream round;
  private BatchBuffer found;
  private long lastRoundBytes;

  public SemiNaive(
      BatchStream seed,
      Function<Batch, BatchStream> step,
      List<ValueType> types,
      boolean all,
      Allowance allowance) {
    this.step = step;
    this.width = types.size();
    this.allowance = allowance;
    seen = all ? null : new KeyNumbers(types);
    round = seed.sliced(Allowance.SLICE_ROWS);
    found = newBuffer();
  }

  private BatchBuffer newBuffer() {
    return new BatchBuffer(width, allowance.limit(), allowance.workspace());
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = round.next();
    while (batch == null && found.size() > 0) {
      allowance.workspace().checkpoint();
      lastRoundBytes = found.heapBytes();
      round = step.apply(found.finish()).sliced(Allowance.SLICE_ROWS);
      found = newBuffer();
      batch = round.next();
    }
    if (batch == null) {

      return null;
    }
    // Values that were still to be fetched would tie each round to all those before it.
    Batch rows = (seen == null ? batch : batch.keep(seen.addNew(batch))).settled();
    found.add(rows);
    allowance.require(
        lastRoundBytes + found.heapBytes() + (seen == null ? 0 : seen.heapBytes()), "A recursion");
    return rows;
  }
}
