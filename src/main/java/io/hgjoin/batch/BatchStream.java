package io.hgjoin.batch;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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

  /** The result of changing each batch. */
  default BatchStream map(UnaryOperator<Batch> change) {
    return () -> {
      Batch batch = next();
      return batch == null ? null : change.apply(batch);
    };
  }

  /** The results one after another; each is started when it is reached. */
  static BatchStream concat(Iterator<? extends Supplier<BatchStream>> parts) {
    return new BatchStream() {
      private BatchStream current = () -> null;

      @Override
      public @Nullable Batch next() {
        Batch batch = current.next();
        while (batch == null && parts.hasNext()) {
          current = parts.next().get();
          batch = current.next();
        }
        return batch;
      }
    };
  }
}
