package io.hgjoin.resource;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Work that is done once, by whichever thread comes to it first. Threads may share it. */
public final class Task<T> {
  private final Supplier<T> work;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final CompletableFuture<T> result = new CompletableFuture<>();

  Task(Supplier<T> work) {
    this.work = work;
  }

  /** Does the work, unless another thread has taken it. */
  public void run() {
    if (taken.compareAndSet(false, true)) {
      try {
        result.complete(work.get());
      } catch (RuntimeException | Error e) {
        result.completeExceptionally(e);
      }
    }
  }

  public boolean isDone() {
    return result.isDone();
  }

  /** Does the work or waits for it, and gives its result or throws what it threw. */
  public T get() {
    run();
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
