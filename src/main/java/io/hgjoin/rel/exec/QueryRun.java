package io.hgjoin.rel.exec;

import io.hgjoin.resource.Workspace;
import io.hgjoin.sql.function.Checkpoint;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerator;

/** One run of a compiled plan: its parameters, its workspace, and what it has to close. */
public final class QueryRun implements AutoCloseable {
  private final DataContext context;
  private final Workspace workspace;
  private final Queue<Enumerator<?>> inputs = new ConcurrentLinkedQueue<>();

  QueryRun(DataContext context, long share, int threads) {
    this.context = context;
    workspace = new Workspace(share, threads, new Checkpoint(context));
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
