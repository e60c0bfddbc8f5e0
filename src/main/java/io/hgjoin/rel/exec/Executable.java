package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.resource.Workspace;
import io.hgjoin.sql.function.Checkpoint;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * A compiled tree of our operators. It holds no result, and threads may share it.
 *
 * @param memory the bytes that all its intermediate results may take
 * @param reserved the part of it that is divided among the patterns' results
 * @param share the bytes that each of those may take
 */
public record Executable(BatchSource root, long memory, long reserved, long share, int threads) {

  /** Starts a run. The work begins with the first batch that is asked for. */
  public Result open(DataContext context) {
    return new Result(
        root,
        new QueryRun(
            context, new Workspace(memory, reserved, share, threads, new Checkpoint(context))));
  }

  /** The rows as Calcite's own operators pass them. Generated code calls this. */
  public Enumerable<@Nullable Object> enumerable(DataContext context) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new RowEnumerator(() -> open(context));
      }
    };
  }

  /**
   * The batches of one run. A batch can be read until this is closed, which it does by itself if it
   * fails, and after the last batch.
   */
  public static final class Result implements BatchStream, AutoCloseable {
    private final BatchSource root;
    private final QueryRun run;
    private @Nullable BatchStream batches;
    private volatile boolean closed;

    private Result(BatchSource root, QueryRun run) {
      this.root = root;
      this.run = run;
    }

    @Override
    public @Nullable Batch next() {
      if (closed) {
        return null;
      }
      Batch batch = null;
      try {
        run.workspace().checkpoint();
        if (batches == null) {
          batches = root.open(run);
        }
        batch = batches.next();
        return batch;
      } finally {
        if (batch == null) {
          close();
        }
      }
    }

    /** Throws if the run has been cancelled; for a reader that stays long in one batch. */
    public void checkpoint() {
      run.workspace().checkpoint();
    }

    @Override
    public void close() {
      closed = true;
      run.close();
    }
  }
}
