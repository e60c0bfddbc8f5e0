package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.IntValues;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.operator.key.KeyNumbers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call of an aggregate function, over columns of a batch.
 *
 * @param arguments the columns that the accumulator is given
 * @param filter the column of a FILTER's condition, or -1
 * @param distinct the columns in which a group's rows must differ to count; none to count all
 * @param distinctTypes their types
 */
public record Summary(
    Supplier<Accumulator> accumulator,
    List<Integer> arguments,
    int filter,
    List<Integer> distinct,
    List<ValueType> distinctTypes) {
  /** The rows of a batch that pass the filter, rising; null where there is none. */
  public int @Nullable [] passing(Batch batch) {
    return filter < 0
        ? null
        : Words.of(batch.column(filter), batch.size(), ValueType.BOOLEAN).trueRows(batch.size());
  }

  /** Starts computing it for some groups. */
  public Running start() {
    return new Running(this);
  }

  /** The call's state. Not thread-safe. */
  public static final class Running {
    private final Summary call;
    private final Accumulator accumulator;
    private final KeyNumbers seen;

    private Running(Summary call) {
      this.call = call;
      accumulator = call.accumulator().get();
      seen =
          new KeyNumbers(
              Stream.concat(Stream.of(ValueType.INT), call.distinctTypes().stream()).toList());
    }

    /** Adds each row of a batch to its group, of so many. */
    public void add(int[] groups, int groupCount, Batch batch) {
      accumulator.resize(groupCount);
      int[] rows = call.passing(batch);
      if (!call.distinct().isEmpty()) {
        Batch keys =
            new Batch(batch.size(), List.of(new IntValues(groups)))
                .beside(batch.project(call.distinct()));
        int[] fresh = seen.addNew(rows == null ? keys : keys.keep(rows));
        rows = rows == null ? fresh : RowNumbers.gather(rows, fresh, fresh.length);
      }
      Batch arguments = batch.project(call.arguments());
      if (rows == null) {
        accumulator.add(groups, arguments);
      } else {
        accumulator.add(RowNumbers.gather(groups, rows, rows.length), arguments.keep(rows));
      }
    }

    public Accumulator accumulator() {
      return accumulator;
    }

    public Values finish(int groupCount) {
      accumulator.resize(groupCount);
      return accumulator.finish(groupCount);
    }

    public long heapBytes() {
      return accumulator.heapBytes() + seen.heapBytes();
    }
  }
}
