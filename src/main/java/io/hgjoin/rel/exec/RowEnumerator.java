package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.runtime.FlatLists;
import org.jspecify.annotations.Nullable;

/** Reads batches row by row: each is an array or, where there is one column, its value. */
final class RowEnumerator implements Enumerator<@Nullable Object> {
  private static final Batch NO_ROWS = new Batch(0, List.of());

  private final Supplier<Executable.Result> start;
  private Executable.Result result;
  private Batch batch = NO_ROWS;
  private int row;
  private @Nullable Object current;

  RowEnumerator(Supplier<Executable.Result> start) {
    this.start = start;
    result = start.get();
  }

  @Override
  public @Nullable Object current() {
    return current;
  }

  @Override
  public boolean moveNext() {
    while (row == batch.size()) {
      Batch next = result.next();
      if (next == null) {
        return false;
      }
      batch = next;
      row = 0;
    }
    boolean read = false;
    try {
      result.checkpoint();
      current = read(batch.columns(), row++);
      read = true;
    } finally {
      if (!read) {
        close();
      }
    }
    return true;
  }

  private static @Nullable Object read(List<Values> columns, int row) {
    if (columns.size() <= 1) {
      return columns.isEmpty() ? FlatLists.of() : columns.get(0).get(row);
    }
    @Nullable Object[] values = new Object[columns.size()];
    for (int c = 0; c < values.length; c++) {
      values[c] = columns.get(c).get(row);
    }
    return values;
  }

  @Override
  public void reset() {
    close();
    result = start.get();
  }

  @Override
  public void close() {
    result.close();
    batch = NO_ROWS;
    row = 0;
  }
}
