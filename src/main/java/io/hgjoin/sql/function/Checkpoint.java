package io.hgjoin.sql.function;

import io.hgjoin.graph.HgJoinException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.jspecify.annotations.Nullable;

/**
 * Throws once a statement is cancelled or out of time. Our driver raises the flag at the time limit
 * too; the stock one only states the limit. Threads may share it.
 */
public final class Checkpoint implements Runnable {
  private final @Nullable AtomicBoolean cancelled;
  private final long limit;
  private final long start = System.nanoTime();

  /** Starts the clock. It keeps no reference to the context. */
  public Checkpoint(DataContext context) {
    cancelled = DataContext.Variable.CANCEL_FLAG.get(context);
    Long millis = DataContext.Variable.TIMEOUT.get(context);
    limit = millis == null ? 0 : TimeUnit.MILLISECONDS.toNanos(millis);
  }

  @Override
  public void run() {
    if (cancelled != null) {
      poll(cancelled);
    }
    if (limit > 0 && System.nanoTime() - start > limit) {
      throw new HgJoinException("The statement was stopped at its time limit.");
    }
  }

  /** Throws if a statement's cancel flag is raised. */
  public static void poll(AtomicBoolean cancelFlag) {
    if (cancelFlag.get()) {
      throw new HgJoinException("The statement was cancelled.");
    }
  }
}
