package io.hgjoin.operator;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.operator.spill.Scatter;
import io.hgjoin.resource.Allowance;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** INTERSECT ALL and EXCEPT ALL. The left input streams, for as long as the memory lasts. */
public final class SetOperations {
  private final KeyColumns keys;
  private final boolean keepsCancelled;
  private final Allowance allowance;

  /** An operation on rows of these types, which is INTERSECT if it {@code keepsCancelled} rows. */
  public SetOperations(List<ValueType> types, boolean keepsCancelled, Allowance allowance) {
    this.keys = KeyColumns.leading(types);
    this.keepsCancelled = keepsCancelled;
    this.allowance = allowance;
  }

  /** Each right row cancels one equal left row. */
  public BatchStream cancel(BatchStream left, BatchStream right) {
    return cancel(left, right, 0);
  }

  private BatchStream cancel(BatchStream left, BatchStream right, int depth) {
    BoundedKeys known = new BoundedKeys(keys, depth, allowance);
    LongArrayList counts = new LongArrayList();
    right
        .sliced(allowance.sliceRows())
        .forEach(
            batch -> {
              int[] numbers = known.add(batch).numbers();
              counts.size(known.count());
              for (int number : numbers) {
                counts.elements()[number]++;
              }
              if (!allowance.hold(known.heapBytes() + 8L * counts.size())) {
                known.seal();
              }
            });
    Scatter later =
        known.hasOverflow() ? new Scatter(keys, keys.columns().size(), depth, allowance) : null;
    BatchStream now =
        left.sliced(allowance.sliceRows())
            .map(batch -> keep(batch, known.find(batch), counts.elements(), later));
    if (later == null) {
      return now;
    }
    return now.then(
        () -> {
          Scatter rights = requireNonNull(known.takeOverflow());
          return later
              .drain(part -> cancel(later.part(part).read(), rights.part(part).read(), depth + 1))
              .onEnd(rights::close);
        });
  }

  /** If right rows were put aside, so are the left rows that only they could cancel. */
  private Batch keep(Batch batch, int[] numbers, long[] counts, @Nullable Scatter later) {
    allowance.workspace().checkpoint();
    if (later != null) {
      later.add(batch.keep(RowNumbers.where(batch.size(), row -> numbers[row] < 0)));
    }
    return batch.keep(
        RowNumbers.where(
            batch.size(),
            row ->
                numbers[row] < 0
                    ? later == null && !keepsCancelled
                    : (counts[numbers[row]]-- > 0) == keepsCancelled));
  }
}
