package io.hgjoin.join.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/**
 * One query's memory, threads and temporary files. Any thread may close it, which removes the
 * files.
 */
public final class Workspace implements AutoCloseable {
  /** Its threads end after an idle second, so nothing has to shut it down. */
  private static final Executor WORKERS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Workspace::worker);

  private final long share;
  private final int threads;
  private final Runnable checkpoint;
  private final List<SpillFile> files = new ArrayList<>();
  private boolean closed;

  /**
   * Opens a workspace.
   *
   * @param share the bytes that each intermediate table or sort may hold before it spills
   * @param checkpoint throws once the query is to stop; any thread may run it
   */
  public Workspace(long share, int threads, Runnable checkpoint) {
    this.share = share;
    this.threads = threads;
    this.checkpoint = checkpoint;
  }

  private static Thread worker(Runnable task) {
    Thread thread = new Thread(task, "hgjoin-sweep");
    thread.setDaemon(true);
    return thread;
  }

  /** How many items of this size fit in a share; at least one, and few enough for an array. */
  public int room(int bytesEach) {
    return (int) Math.max(1, Math.min(share / bytesEach, 1 << 29));
  }

  public long share() {
    return share;
  }

  public int threads() {
    return threads;
  }

  /** Throws if the query has been cancelled, or has run out of time. */
  public void checkpoint() {
    checkpoint.run();
  }

  /** Runs tasks 0 to {@code count - 1} at once. All have ended when it returns or throws. */
  public <T> List<T> inParallel(int count, IntFunction<T> task) {
    List<CompletableFuture<T>> tasks = new ArrayList<>();
    for (int i = count - 1; i >= 0; i--) {
      int index = i;
      Executor executor = i == 0 ? Runnable::run : WORKERS;
      tasks.add(0, CompletableFuture.supplyAsync(() -> task.apply(index), executor));
    }
    try {
      CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return tasks.stream().map(CompletableFuture::join).toList();
  }

  /** A new temporary file, which lasts until it or this workspace is closed. */
  public synchronized SpillFile newFile() {
    SpillFile file = new SpillFile();
    files.add(file);
    if (closed) {
      file.close();
    }
    return file;
  }

  /** The bytes written to temporary files so far. */
  public synchronized long spilledBytes() {
    return files.stream().mapToLong(SpillFile::size).sum();
  }

  @Override
  public synchronized void close() {
    closed = true;
    files.forEach(SpillFile::close);
  }
}
