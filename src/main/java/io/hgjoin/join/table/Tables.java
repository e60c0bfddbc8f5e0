package io.hgjoin.join.table;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A result, a batch at a time. Not thread-safe. */
public interface Tables {
  /** The next batch, which may be empty; null after the last, however often it is asked. */
  @Nullable Table next();

  /** The result that is this one batch. */
  static Tables of(Table table) {
    Queue<Table> rest = new ArrayDeque<>(1);
    rest.add(table);
    return rest::poll;
  }
}
