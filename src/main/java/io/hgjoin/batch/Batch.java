package io.hgjoin.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
    return new Batch(size, Collections.nCopies(width, row -> null));
  }
}
