package io.hgjoin.batch;

import com.google.common.collect.Iterators;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A result, a batch at a time. Not thread-safe. */
public interface BatchStream {
  BatchStream EMPTY = () -> null;

  /** The next batch, which may be empty; null after the last, however often it is asked. */
  @Nullable Batch next();

  /** The result that is this one batch. */
  static BatchStream of(Batch table) {
    return new BatchStream() {
      private @Nullable Batch rest = table;

      @Override
      public @Nullable Batch next() {
        Batch batch = rest;
        rest = null;
        return batch;
      }
    };
  }

  /** The result of changing each batch. */
  default BatchStream map(UnaryOperator<Batch> change) {
    return () -> {
      Batch batch = next();
      return batch == null ? null : change.apply(batch);
    };
  }

  /** The results that each batch gives, one after another. */
  default BatchStream flatMap(Function<Batch, BatchStream> expand) {
    BatchStream source = this;
    return new BatchStream() {
      private BatchStream current = EMPTY;

      @Override
      public @Nullable Batch next() {
        Batch batch = current.next();
        while (batch == null) {
          current = EMPTY;
          Batch more = source.next();
          if (more == null) {
            return null;
          }
          current = expand.apply(more);
          batch = current.next();
        }
        return batch;
      }
    };
  }

  /** The same rows, in batches of at most so many, of which none is empty. */
  default BatchStream sliced(int rows) {
    BatchStream source = this;
    return new BatchStream() {
      private @Nullable Batch whole;
      private int from;

      @Override
      public @Nullable Batch next() {
        while (whole == null || from == whole.size()) {
          whole = source.next();
          from = 0;
          if (whole == null) {
            return null;
          }
        }
        int start = from;
        from += Math.min(rows, whole.size() - from);
        return whole.slice(start, from);
      }
    };
  }

  /** This result, and then one that starts once this has ended and is let go. */
  default BatchStream then(Supplier<BatchStream> more) {
    Queue<Supplier<BatchStream>> parts = new ArrayDeque<>(List.of(() -> this, more));
    return concat(Iterators.consumingIterator(parts.iterator()));
  }

  /** This result, with something to be done when it has ended. */
  default BatchStream onEnd(Runnable action) {
    return then(
        () -> {
          action.run();
          return EMPTY;
        });
  }

  /** Reads all the batches. */
  default void forEach(Consumer<Batch> action) {
    for (Batch batch = next(); batch != null; batch = next()) {
      action.accept(batch);
    }
  }

  /** The results one after another; each is started when it is reached. */
  static BatchStream concat(Iterator<? extends Supplier<BatchStream>> parts) {
    return new BatchStream() {
      private BatchStream current = EMPTY;

      @Override
      public @Nullable Batch next() {
        Batch batch = current.next();
        while (batch == null && parts.hasNext()) {
          current = EMPTY;
          current = parts.next().get();
          batch = current.next();
        }
        return batch;
      }
    };
  }
}
