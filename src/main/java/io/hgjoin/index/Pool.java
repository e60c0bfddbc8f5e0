package io.hgjoin.index;

import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Work space as large as the graph, kept between searches so that a small one need not allocate it.
 * A search that fails simply does not give its own back. Threads may share the pool.
 */
public final class Pool<T> {
  private final Queue<SoftReference<T>> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<T> factory;

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  public T take() {
    for (SoftReference<T> next = idle.poll(); next != null; next = idle.poll()) {
      T kept = next.get();
      if (kept != null) {
        return kept;
      }
    }
    return factory.get();
  }

  public void giveBack(T space) {
    idle.add(new SoftReference<>(space));
  }
}
