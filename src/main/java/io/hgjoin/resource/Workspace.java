package io.hgjoin.resource;

import io.hgjoin.graph.HgJoinException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One query's memory, threads and temporary files. Any thread may close it, which removes the
 * files.
 */
public final class Workspace implements AutoCloseable {
  /** Its threads end after an idle second, so nothing has to shut it down. */
  private static final Executor WORKERS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Workspace::worker);

  /** What an operator that cannot spill may hold, however small the memory. */
  private static final long LEAST_HELD = 32L << 20;

  private final long memory;
  private final long share;
  private final int threads;
  private final Runnable checkpoint;
  private final List<SpillFile> files = new ArrayList<>();
  private final Queue<Task<?>> queued = new ArrayDeque<>();
  private int workers;
  private volatile boolean closed;

  /**
   * Opens a workspace.
   *
   * @param share the bytes that each intermediate table or sort may hold before it spills
   * @param checkpoint throws once the query is to stop; any thread may run it
   */
  public Workspace(long share, int threads, Runnable checkpoint) {
    this(share, share, threads, checkpoint);
  }

  /** The same, where the query's whole memory is more than one share. */
  public Workspace(long memory, long share, int threads, Runnable checkpoint) {
    this.memory = memory;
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

  /** Throws if an operator that cannot spill holds more bytes than the query may. */
  public void require(long bytes, String operator) {
    if (bytes > Math.max(memory, LEAST_HELD)) {
      throw new HgJoinException(
          "%s needs more than the %d MB that a query may hold. Raise memory, or narrow the query."
              .formatted(operator, Math.max(memory, LEAST_HELD) >> 20));
    }
  }

  public long share() {
    return share;
  }

  public int threads() {
    return threads;
  }

  /** Throws if the query has been cancelled, has run out of time, or is over. */
  public void checkpoint() {
    checkpoint.run();
    if (closed) {
      throw new HgJoinException("The result was closed.");
    }
  }

  /** Work for later. If it is {@code offered}, a free thread starts on it meanwhile. */
  public <T> Task<T> task(Supplier<T> work, boolean offered) {
    Task<T> task = new Task<>(work);
    if (offered && queue(task)) {
      WORKERS.execute(this::work);
    }
    return task;
  }

  /** Says whether a further worker is to start. */
  private synchronized boolean queue(Task<?> task) {
    queued.add(task);
    boolean starts = workers < threads - 1;
    workers += starts ? 1 : 0;
    return starts;
  }

  private void work() {
    for (Task<?> task = take(); task != null; task = take()) {
      task.run();
    }
  }

  private synchronized @Nullable Task<?> take() {
    Task<?> task = queued.poll();
    workers -= task == null ? 1 : 0;
    return task;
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
    queued.clear();
    files.forEach(SpillFile::close);
  }
}
