package io.hgjoin.rel.exec;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.join.memory.Workspace;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerator;

/** One run of a compiled plan: its parameters, its workspace, and what it has to close. */
public final class Run implements AutoCloseable {
  private final DataContext context;
  private final Workspace workspace;
  private final Queue<Enumerator<?>> inputs = new ConcurrentLinkedQueue<>();

  Run(DataContext context, long share, int threads) {
    this.context = context;
    workspace = new Workspace(share, threads, checkpoint(context));
  }

  /** Our driver raises the flag at the time limit too; the stock one only states the limit. */
  private static Runnable checkpoint(DataContext context) {
    AtomicBoolean cancelled = DataContext.Variable.CANCEL_FLAG.get(context);
    Long millis = DataContext.Variable.TIMEOUT.get(context);
    long limit = millis == null ? 0 : TimeUnit.MILLISECONDS.toNanos(millis);
    long start = System.nanoTime();
    return () -> {
      if (cancelled != null && cancelled.get()) {
        throw new HgJoinException("The statement was cancelled.");
      }
      if (limit > 0 && System.nanoTime() - start > limit) {
        throw new HgJoinException("The statement was stopped at its time limit.");
      }
    };
  }

  DataContext context() {
    return context;
  }

  public Workspace workspace() {
    return workspace;
  }

  void closeLater(Enumerator<?> input) {
    inputs.add(input);
  }

  @Override
  public void close() {
    try (workspace) {
      for (Enumerator<?> input = inputs.poll(); input != null; input = inputs.poll()) {
        input.close();
      }
    }
  }
}
