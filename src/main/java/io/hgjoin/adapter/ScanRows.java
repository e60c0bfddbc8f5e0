package io.hgjoin.adapter;

import io.hgjoin.sql.function.Checkpoint;
import java.util.Iterator;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/** Makes a table's rows as they are read, until the statement is cancelled. */
final class ScanRows implements Iterator<@Nullable Object[]> {
  /** The rows of one scan, by their numbers, which are asked for in rising order. */
  interface Maker {
    @Nullable Object[] row(int number);
  }

  private final Runnable checkpoint;
  private final int count;
  private final Maker maker;
  private int next;

  private ScanRows(Runnable checkpoint, int count, Maker maker) {
    this.checkpoint = checkpoint;
    this.count = count;
    this.maker = maker;
  }

  /** Rows that can be read many times, each time with a new maker. */
  static Enumerable<@Nullable Object[]> of(DataContext root, int count, Supplier<Maker> makers) {
    Runnable checkpoint = new Checkpoint(root);
    Iterable<@Nullable Object[]> rows = () -> new ScanRows(checkpoint, count, makers.get());
    return Linq4j.asEnumerable(rows);
  }

  @Override
  public boolean hasNext() {
    return next < count;
  }

  @Override
  public @Nullable Object[] next() {
    checkpoint.run();
    return maker.row(next++);
  }
}
