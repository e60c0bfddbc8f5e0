package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result that several readers go through at their own pace. It is computed once, as far as any of
 * them reads. Not thread-safe.
 */
public final class Spool {
  private final BatchStream source;
  private final Workspace workspace;
  private final List<Batch> batches = new ArrayList<>();
  private long cells;

  public Spool(BatchStream source, Workspace workspace) {
    this.source = source;
    this.workspace = workspace;
  }

  public BatchStream read() {
    return new BatchStream() {
      private int next;

      @Override
      public @Nullable Batch next() {
        if (next == batches.size()) {
          Batch batch = source.next();
          if (batch == null) {
            return null;
          }
          batches.add(batch.settled());
          cells += (long) batch.size() * batch.columns().size();
          workspace.require(8 * cells, "A WITH query that is used twice");
        }
        return batches.get(next++);
      }
    };
  }
}
