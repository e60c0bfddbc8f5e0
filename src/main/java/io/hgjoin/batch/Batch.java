package io.hgjoin.batch;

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
    for (Values column : columns) {
      picked.add(column.pick(rows, count));
    }
    return new Batch(count, picked);
  }

  /** The table of these columns. */
  public Batch project(List<Integer> indexes) {
    return new Batch(size, indexes.stream().map(columns::get).toList());
  }

  /** Each row followed by the same row of another table. */
  public Batch beside(Batch right) {
    List<Values> both = new ArrayList<>(columns);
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

  /** One row's values. */
  public @Nullable Object[] row(int row) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int c = 0; c < values.length; c++) {
      values[c] = columns.get(c).get(row);
    }
    return values;
  }

  /** The same rows, which no longer depend on any batch before them. */
  public Batch settled() {
    return new Batch(size, columns.stream().map(this::settle).toList());
  }

  private Values settle(Values column) {
    Values source = column instanceof PickedValues picked ? picked.source() : column;
    if (source instanceof StoredValues
        || source instanceof NodeValues
        || source instanceof ConstantValues) {
      return column;
    }
    Words words = column.words(null, size);
    return words != null ? words : ObjectValues.of(size, column);
  }
}
