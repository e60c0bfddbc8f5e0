package io.hgjoin.resource;

import io.hgjoin.graph.HgJoinException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Runs independent tasks on threads that have all ended when it returns. */
public final class Workers {
  private Workers() {}

  /** Runs every task, on the caller's thread and at most {@code threads - 1} more. */
  public static void run(List<Runnable> tasks, int threads) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
              tasks.get(i).run();
            }
          } catch (RuntimeException | Error e) {
            next.set(tasks.size());
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> started = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
      Thread thread = new Thread(loop, "hgjoin-build-" + i);
      thread.setDaemon(true);
      thread.start();
      started.add(thread);
    }
    loop.run();
    try {
      for (Thread thread : started) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HgJoinException("Loading was interrupted.", e);
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }
}
