package io.hgjoin.batch;

import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.PaddedValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueCodec;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows, column by column: a whole input, or one batch of a result. */
public record Batch(int size, List<Values> columns) {

  public Values column(int index) {
    return columns.get(index);
  }

  /** The table of the first {@code count} of these rows. */
  public Batch pick(int[] rows, int count) {
    List<Values> picked = new ArrayList<>(columns.size());
    // Columns that were picked together share their row numbers, which are then gathered once.
    int[] earlier = null;
    int[] gathered = rows;
    for (Values column : columns) {
      int[] own = PickedValues.rowsOf(column);
      if (own != null && own != earlier) {
        earlier = own;
        gathered = RowNumbers.gather(own, rows, count);
      }
      picked.add(PickedValues.sourceOf(column).pick(own == null ? rows : gathered, count));
    }
    return new Batch(count, picked);
  }

  /** The table of these columns. */
  public Batch project(List<Integer> indexes) {
    List<Values> chosen = new ArrayList<>(indexes.size());
    for (int index : indexes) {
      chosen.add(columns.get(index));
    }
    return new Batch(size, chosen);
  }

  /** Each row followed by the same row of another table. */
  public Batch beside(Batch right) {
    List<Values> both = new ArrayList<>(columns.size() + right.columns.size());
    both.addAll(columns);
    both.addAll(right.columns);
    return new Batch(size, both);
  }

  /** A table of NULLs. */
  public static Batch nulls(int size, int width) {
    return new Batch(size, Collections.nCopies(width, ConstantValues.NULL));
  }

  /** The batch of these rows, in which -1 stands for a row of NULLs. */
  public Batch pickOrNull(int[] rows, int count) {
    int[] present = new int[count];
    int[] places = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      places[i] = rows[i] < 0 ? -1 : found;
      if (rows[i] >= 0) {
        present[found++] = rows[i];
      }
    }
    Batch dense = pick(present, found);
    if (found == count) {
      return dense;
    }
    List<Values> padded = new ArrayList<>();
    dense.columns.forEach(column -> padded.add(new PaddedValues(column, places)));
    return new Batch(count, padded);
  }

  /** The batch of these rows, which rise. */
  public Batch keep(int[] rows) {
    return rows.length == size ? this : pick(rows, rows.length);
  }

  /** The rows from {@code from} to just before {@code to}. */
  public Batch slice(int from, int to) {
    return to - from == size ? this : pick(RowNumbers.range(from, to), to - from);
  }

  /** Whether other threads than the query's own may read every column. */
  public boolean isShareable() {
    for (Values column : columns) {
      if (!column.isShareable()) {
        return false;
      }
    }
    return true;
  }

  /** One row's values. */
  public @Nullable Object[] row(int row) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int c = 0; c < values.length; c++) {
      values[c] = columns.get(c).get(row);
    }
    return values;
  }

  /** Whether every value is at hand, so that reading them all takes no further memory. */
  public boolean isComputed() {
    for (Values column : columns) {
      Values source = PickedValues.sourceOf(column);
      if (!source.isLasting()
          && !(source instanceof Words
              || source instanceof IntValues
              || source instanceof ObjectValues
              || source instanceof ConstantValues)) {
        return false;
      }
    }
    return true;
  }

  /** The same rows, which no longer depend on any batch before them. */
  public Batch settled() {
    List<Values> settled = new ArrayList<>(columns.size());
    for (Values column : columns) {
      settled.add(settle(column.computed()));
    }
    return new Batch(size, settled);
  }

  private Values settle(Values column) {
    if (PickedValues.sourceOf(column).isLasting()
        || column instanceof ConstantValues
        || column instanceof ObjectValues) {
      return column;
    }
    Words words = column.words(null, size);
    return words != null ? words : ObjectValues.of(size, column);
  }

  /** About how many bytes a batch takes that is {@link #settled}. */
  public long heapBytes() {
    long bytes = 0;
    for (Values column : columns) {
      if (column instanceof ObjectValues) {
        for (int row = 0; row < size; row++) {
          bytes += ValueCodec.heapBytes(column.get(row));
        }
      } else if (!column.isLasting()) {
        bytes += (long) size * (column instanceof Words ? Long.BYTES : Integer.BYTES);
      }
    }
    return bytes;
  }
}
