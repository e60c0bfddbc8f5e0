package io.hgjoin.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.resource.Allowance;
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
  public Running start(Allowance allowance) {
    return new Running(this, allowance);
  }

  /** The call's state. Not thread-safe. */
  public static final class Running {
    private final Summary call;
    private final Accumulator accumulator;
    private final Allowance allowance;

    /** Under DISTINCT, it numbers rows of the group, the distinct columns and the arguments. */
    private final @Nullable BoundedKeys seen;

    private Running(Summary call, Allowance owner) {
      this.call = call;
      accumulator = call.accumulator().get();
      if (call.distinct().isEmpty()) {
        allowance = owner;
        seen = null;
      } else {
        allowance = owner.part();
        List<ValueType> types =
            Stream.concat(Stream.of(ValueType.INT), call.distinctTypes().stream()).toList();
        seen = new BoundedKeys(KeyColumns.leading(types), 0, allowance);
      }
    }

    /** Adds each row of a batch to its group, of so many. */
    public void add(int[] groups, int groupCount, Batch batch) {
      accumulator.resize(groupCount);
      int[] rows = call.passing(batch);
      Batch arguments = batch.project(call.arguments());
      if (seen != null) {
        Batch all =
            new Batch(batch.size(), List.of(new IntValues(groups)))
                .beside(batch.project(call.distinct()))
                .beside(arguments);
        BoundedKeys.Numbered taken = seen.add(rows == null ? all : all.keep(rows));
        addDistinct(taken.rows().keep(taken.firstRows()));
      } else if (rows == null) {
        accumulator.add(groups, arguments);
      } else if (rows.length > 0) {
        accumulator.add(RowNumbers.gather(groups, rows, rows.length), arguments.keep(rows));
      }
    }

    private void addDistinct(Batch rows) {
      if (rows.size() > 0) {
        int[] groups = rows.column(0).ints();
        List<Values> arguments =
            rows.columns().subList(1 + call.distinct().size(), rows.columns().size());
        accumulator.add(
            groups != null
                ? groups
                : requireNonNull(Words.of(rows.column(0), rows.size(), ValueType.INT).ints()),
            new Batch(rows.size(), arguments));
      }
    }

    /** From now on, puts aside the distinct values that it has not met. */
    void seal() {
      if (seen != null) {
        seen.seal();
      }
    }

    public Accumulator accumulator() {
      return accumulator;
    }

    public Values finish(int groupCount) {
      accumulator.resize(groupCount);
      if (seen != null) {
        seen.distinctOfOverflow().forEach(this::addDistinct);
        allowance.release();
      }
      return accumulator.finish(groupCount);
    }

    public long heapBytes() {
      return accumulator.heapBytes() + (seen == null ? 0 : seen.heapBytes());
    }
  }
}
