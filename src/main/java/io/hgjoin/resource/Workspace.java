package io.hgjoin.resource;

import io.hgjoin.graph.HgJoinException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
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

  /** What one that can spill may hold, however much the others do. */
  private static final long LEAST_LIMIT = 256L << 10;

  private final long memory;
  private final long unreserved;
  private final IdentityHashMap<Object, Allowance> allowances = new IdentityHashMap<>(4);
  private long held;
  private long bytesInClosedFiles;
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
    this(share, 0, share, threads, checkpoint);
  }

  /**
   * The same, where the query's whole memory is more than one share.
   *
   * @param reserved the part of it that is handed out as shares, and not as allowances
   */
  public Workspace(long memory, long reserved, long share, int threads, Runnable checkpoint) {
    this.memory = memory;
    this.unreserved = memory - reserved;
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

  /**
   * An empty allowance for an operator that starts. One that runs many times, as in a recursion,
   * thereby gives up what it held the time before, even if it was not read to its end.
   *
   * @param operator names it, by its identity
   */
  public Allowance allowance(Object operator) {
    Allowance allowance = allowances.computeIfAbsent(operator, unused -> new Allowance(this));
    allowance.release();
    return allowance;
  }

  /** Throws unless so many bytes fit beside all that the query's operators hold. */
  public void require(long bytes, String operator) {
    if (held + bytes > Math.max(unreserved, LEAST_HELD)) {
      throw new HgJoinException(
          "%s needs more than is left of the %d MB that a query may hold. Raise memory, or narrow the query."
              .formatted(operator, Math.max(memory, LEAST_HELD) >> 20));
    }
  }

  void count(long moreBytes) {
    held += moreBytes;
  }

  /** What an operator that can spill may hold, which now holds so much. */
  long limit(long own) {
    return Math.max((unreserved - held + own) / 2, Math.min(memory, LEAST_LIMIT));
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
    bytesInClosedFiles = spilledBytes();
    files.removeIf(file -> !file.isOpen());
    bytesInClosedFiles -= files.stream().mapToLong(SpillFile::size).sum();
    SpillFile file = new SpillFile();
    files.add(file);
    if (closed) {
      file.close();
    }
    return file;
  }

  /** The bytes written to temporary files so far. */
  public synchronized long spilledBytes() {
    return bytesInClosedFiles + files.stream().mapToLong(SpillFile::size).sum();
  }

  @Override
  public synchronized void close() {
    closed = true;
    queued.clear();
    files.forEach(SpillFile::close);
  }
}
