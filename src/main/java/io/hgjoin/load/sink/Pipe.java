package io.hgjoin.load.sink;

import io.hgjoin.graph.HgJoinException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands batches from a parser to what builds on them, in order. Given a second thread, the two work
 * at once; a source of one batch starts none.
 *
 * @param <B> a batch, which the consumer leaves empty for reuse
 */
public final class Pipe<B> implements AutoCloseable {
  private static final int MOST_WAITING = 4;

  private final Supplier<B> newBatch;
  private final Consumer<B> consumer;
  private final boolean isParallel;
  private final Queue<Future<B>> waiting = new ArrayDeque<>();
  private @Nullable ExecutorService worker;

  /** Only the worker touches it: after a failure, later batches must not be consumed. */
  private boolean hasFailed;

  public Pipe(int threads, Supplier<B> newBatch, Consumer<B> consumer) {
    this.newBatch = newBatch;
    this.consumer = consumer;
    isParallel = threads > 1;
  }

  /** Takes a full batch, and returns an empty one. Throws what the consumer has thrown. */
  public B pass(B batch) {
    if (!isParallel) {
      consumer.accept(batch);
      return batch;
    }
    if (worker == null) {
      worker = daemon("hgjoin-build");
    }
    waiting.add(worker.submit(() -> consume(batch)));
    return waiting.size() > MOST_WAITING ? await() : newBatch.get();
  }

  /** Takes the last batch, and returns when all are consumed. */
  public void finish(B batch) {
    while (!waiting.isEmpty()) {
      await();
    }
    consumer.accept(batch);
  }

  @Override
  public void close() {
    if (worker != null) {
      waiting.forEach(batch -> batch.cancel(false));
      end(worker);
    }
  }

  /** An executor of one thread, which starts with its first task and keeps no JVM alive. */
  public static ExecutorService daemon(String name) {
    return Executors.newSingleThreadExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Waits for an executor's running task, which is short. */
  public static void end(ExecutorService executor) {
    executor.shutdown();
    try {
      executor.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private B consume(B batch) {
    if (!hasFailed) {
      hasFailed = true;
      consumer.accept(batch);
      hasFailed = false;
    }
    return batch;
  }

  private B await() {
    try {
      return waiting.remove().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HgJoinException("Loading was interrupted.", e);
    }
  }
}
