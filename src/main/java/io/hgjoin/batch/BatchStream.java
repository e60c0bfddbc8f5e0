package io.hgjoin.batch;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A result, a batch at a time. Not thread-safe. */
public interface BatchStream {
  /** The next batch, which may be empty; null after the last, however often it is asked. */
  @Nullable Batch next();

  /** The result that is this one batch. */
  static BatchStream of(Batch table) {
    Queue<Batch> rest = new ArrayDeque<>(1);
    rest.add(table);
    return rest::poll;
  }
}
