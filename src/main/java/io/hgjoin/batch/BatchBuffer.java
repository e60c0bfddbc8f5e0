package io.hgjoin.batch;

import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Batches put end to end. Not thread-safe. */
public final class BatchBuffer {
  private final int width;
  private final long budget;
  private final Workspace workspace;
  private final List<ColumnBuffer> columns = new ArrayList<>();

  /** A lone batch is kept as it is, so that a whole table is never copied. */
  private @Nullable Batch only;

  private int size;

  /** Values past so many bytes go to temporary files. */
  public BatchBuffer(int width, long budget, Workspace workspace) {
    this.width = width;
    this.budget = budget / Math.max(1, width);
    this.workspace = workspace;
  }

  /** A buffer that stays on the heap, and whose owner watches {@link #heapBytes}. */
  public BatchBuffer(int width, Workspace workspace) {
    this(width, Long.MAX_VALUE, workspace);
  }

  public int size() {
    return size;
  }

  public long heapBytes() {
    long bytes = 0;
    for (ColumnBuffer column : columns) {
      bytes += column.heapBytes();
    }
    return bytes;
  }

  public void add(Batch batch) {
    workspace.checkpoint();
    if (size == 0) {
      only = batch;
    } else if (batch.size() > 0) {
      if (only != null) {
        for (int c = 0; c < width; c++) {
          columns.add(new ColumnBuffer(budget, workspace));
        }
        append(only);
        only = null;
      }
      append(batch);
    }
    size = Math.addExact(size, batch.size());
  }

  private void append(Batch batch) {
    for (int c = 0; c < width; c++) {
      columns.get(c).add(batch.column(c), batch.size());
    }
  }

  public Batch finish() {
    if (only != null) {
      return only;
    }
    return size == 0
        ? Batch.nulls(0, width)
        : new Batch(size, columns.stream().map(ColumnBuffer::finish).toList());
  }
}
