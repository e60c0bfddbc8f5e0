package io.hgjoin.batch;

import io.hgjoin.resource.Workspace;
import org.jspecify.annotations.Nullable;

/** Joins a result's batches into ones large enough to be worth a sweep. Not thread-safe. */
public final class BatchCollector {
  private static final int CHUNK_ROWS = 1 << 17;

  private final BatchStream source;
  private final int width;
  private final Workspace workspace;

  public BatchCollector(BatchStream source, int width, Workspace workspace) {
    this.source = source;
    this.width = width;
    this.workspace = workspace;
  }

  public int width() {
    return width;
  }

  /** All the rows. Values that do not fit in a share of the memory go to temporary files. */
  public Batch readAll() {
    BatchBuffer rows = new BatchBuffer(width, workspace.share(), workspace);
    for (Batch batch = source.next(); batch != null; batch = source.next()) {
      rows.add(batch);
    }
    return rows.finish();
  }

  /** The next rows, about as many as fit in a share of the memory; null after the last. */
  public @Nullable Batch readChunk() {
    BatchBuffer rows = new BatchBuffer(width, Long.MAX_VALUE, workspace);
    while (rows.size() == 0 || (rows.size() < CHUNK_ROWS && rows.heapBytes() < workspace.share())) {
      Batch batch = source.next();
      if (batch == null) {
        break;
      }
      rows.add(batch);
    }
    return rows.size() == 0 ? null : rows.finish();
  }
}
