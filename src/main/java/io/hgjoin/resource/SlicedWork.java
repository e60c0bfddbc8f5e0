package io.hgjoin.resource;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works through a range of rows a slice at a time, and gives the results in order. Free threads
 * work a few slices ahead. Not thread-safe.
 */
public final class SlicedWork<T> {
  /** With fewer slices than this, waking a thread costs more than it saves. */
  private static final int LEAST_SHARED = 4;

  /** The work on a slice. */
  public interface Job<T> {
    /** Runs on the caller's thread, and gives the part that any thread may do. */
    Supplier<T> prepare(int from, int to);
  }

  private final int size;
  private final int rows;
  private final int ahead;
  private final Job<T> job;
  private final Workspace workspace;
  private final Queue<Task<T>> started = new ArrayDeque<>(0);
  private int from;

  /** Slices of so many {@code rows}, which stay on the caller's thread unless {@code isShared}. */
  public SlicedWork(int size, int rows, boolean isShared, Workspace workspace, Job<T> job) {
    this.size = size;
    this.rows = rows;
    this.job = job;
    this.workspace = workspace;
    int threads = workspace.threads();
    ahead = isShared && threads > 1 && size / rows >= LEAST_SHARED ? 2 * threads : 0;
  }

  /** The next slice's result; null after the last. */
  public @Nullable T next() {
    workspace.checkpoint();
    if (ahead == 0) {
      return from < size ? prepare().get() : null;
    }
    while (from < size && started.size() < ahead) {
      started.add(workspace.task(prepare(), true));
    }
    Task<T> first = started.poll();
    if (first == null) {
      return null;
    }
    first.run();
    for (Iterator<Task<T>> later = started.iterator(); !first.isDone() && later.hasNext(); ) {
      later.next().run();
    }
    return first.get();
  }

  private Supplier<T> prepare() {
    int start = from;
    from += Math.min(rows, size - from);
    return job.prepare(start, from);
  }
}
