package io.hgjoin.operator.spill;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.resource.Allowance;
import org.jspecify.annotations.Nullable;

/** Reads an input in chunks, each as large as an operator's allowance holds. Not thread-safe. */
public final class Intake {
  private final BatchStream input;
  private final int width;
  private final int rowBytes;
  private final Allowance allowance;
  private @Nullable Batch pending;
  private int from;

  /** The operator needs {@code rowBytes} for each row, besides its values. */
  public Intake(BatchStream input, int width, int rowBytes, Allowance allowance) {
    this.input = input;
    this.width = width;
    this.rowBytes = rowBytes;
    this.allowance = allowance;
  }

  public boolean hasMore() {
    while (pending == null || from == pending.size()) {
      pending = input.next();
      from = 0;
      if (pending == null) {
        return false;
      }
    }
    return true;
  }

  /** The next rows that fit; some, if there are any. */
  public Batch next() {
    return next(Batch.nulls(0, width), Integer.MAX_VALUE / 2);
  }

  /**
   * Some rows that were read before, and then more, until they are {@code enough} or fit no more.
   */
  public Batch next(Batch earlier, long enough) {
    BatchBuffer rows = new BatchBuffer(width, allowance.workspace());
    rows.add(earlier);
    boolean hasRoom = true;
    while (hasRoom && hasMore()) {
      rows.add(take(rows.size() == 0));
      long heapBytes = rows.heapBytes() + (long) rowBytes * rows.size();
      hasRoom = allowance.hold(heapBytes) && rows.size() < enough;
    }
    return rows.finish();
  }

  /** All the rest, or an error that names the operator if the query's memory cannot hold it. */
  public Batch all(String operator) {
    BatchBuffer rows = new BatchBuffer(width, allowance.workspace());
    while (hasMore()) {
      rows.add(take(rows.size() == 0));
      long heapBytes = rows.heapBytes() + (long) rowBytes * rows.size();
      allowance.require(heapBytes, operator);
    }
    return rows.finish();
  }

  /** The rows that are not in any chunk yet. */
  public BatchStream rest() {
    return () -> hasMore() ? take(false) : null;
  }

  /** A first batch that fits is not cut, so that a whole table is not copied. */
  private Batch take(boolean isFirst) {
    Batch batch = requireNonNull(pending);
    int start = from;
    boolean isWhole =
        isFirst
            && batch.isComputed()
            && (rowBytes + 8L * width) * batch.size() <= allowance.limit();
    from += isWhole ? batch.size() - from : Math.min(allowance.sliceRows(), batch.size() - from);
    return batch.slice(start, from);
  }
}
