package io.hgjoin.join.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Some rows, column by column: a whole input, or one batch of a result. */
public record Table(int size, List<Values> columns) {

  public Values column(int index) {
    return columns.get(index);
  }

  /** The table of the first {@code count} of these rows. */
  public Table pick(int[] rows, int count) {
    List<Values> picked = new ArrayList<>(columns.size());
    for (Values column : columns) {
      picked.add(column.pick(rows, count));
    }
    return new Table(count, picked);
  }

  /** The table of these columns. */
  public Table project(List<Integer> indexes) {
    return new Table(size, indexes.stream().map(columns::get).toList());
  }

  /** Each row followed by the same row of another table. */
  public Table beside(Table right) {
    List<Values> both = new ArrayList<>(columns);
    both.addAll(right.columns);
    return new Table(size, both);
  }

  /** A table of NULLs. */
  public static Table nulls(int size, int width) {
    return new Table(size, Collections.nCopies(width, row -> null));
  }
}
