package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.spill.BatchFile;
import io.hgjoin.resource.Allowance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result that several readers go through at their own pace. It is computed once, as far as any of
 * them reads. Not thread-safe.
 */
public final class Spool {
  private static final int BATCH_BYTES = 128;

  private final BatchStream source;
  private final int width;
  private final Allowance allowance;
  private final List<Batch> held = new ArrayList<>();
  private long heapBytes;

  /** The batches after those that fit in the memory. */
  private BatchFile.@Nullable Sequence spilled;

  public Spool(BatchStream source, int width, Allowance allowance) {
    this.source = source.flatMap(this::cut);
    this.width = width;
    this.allowance = allowance;
  }

  public BatchStream read() {
    return new BatchStream() {
      private int next;

      @Override
      public @Nullable Batch next() {
        int index = next;
        Batch batch =
            index < held.size()
                ? held.get(index)
                : spilled != null && index - held.size() < spilled.batches()
                    ? spilled.get(index - held.size())
                    : advance();
        next += batch == null ? 0 : 1;
        return batch;
      }
    };
  }

  /** A first batch that fits stays whole, since a table's own columns have indexes and lists. */
  private BatchStream cut(Batch batch) {
    boolean isWhole =
        held.isEmpty() && batch.isComputed() && 8L * width * batch.size() <= allowance.limit();
    return BatchStream.of(batch).sliced(isWhole ? Integer.MAX_VALUE : allowance.sliceRows());
  }

  private @Nullable Batch advance() {
    Batch batch = source.next();

    if (batch == null) {
      return null;
    }
    Batch rows = batch.settled();
    if (spilled != null) {
      spilled.add(rows);
      return rows;
    }
    held.add(rows);
    heapBytes += BATCH_BYTES + rows.heapBytes();
    if (!allowance.hold(heapBytes)) {
      spilled = new BatchFile(width, allowance).newSequence();
    }
    return rows;
  }
}
