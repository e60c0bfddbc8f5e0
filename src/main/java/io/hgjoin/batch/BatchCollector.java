package io.hgjoin.batch;

import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins a result's batches into tables large enough to be worth a sweep. Not thread-safe. */
public final class BatchCollector {
  private static final int CHUNK_ROWS = 1 << 17;

  private final BatchStream source;
  private final int width;
  private final Workspace workspace;
  private @Nullable Batch ahead;

  public BatchCollector(BatchStream source, int width, Workspace workspace) {
    this.source = source;
    this.width = width;
    this.workspace = workspace;
    ahead = source.next();
  }

  public int width() {
    return width;
  }

  /** All the rows. Values that do not fit in a share of the memory go to temporary files. */
  public Batch readAll() {
    Batch all = read(true);
    return all == null ? Batch.nulls(0, width) : all;
  }

  /** The next rows, about as many as fit in a share of the memory; null after the last. */
  public @Nullable Batch readChunk() {
    return read(false);
  }

  private @Nullable Batch read(boolean all) {
    Batch first = ahead;
    if (first == null) {
      return null;
    }
    ahead = source.next();
    if (ahead == null) {
      return first;
    }
    long budget = workspace.share() / Math.max(1, width);
    List<ValueStore> stores = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      stores.add(new ValueStore(all ? budget : Long.MAX_VALUE, workspace));
    }
    int size = append(first, stores, 0);
    while (ahead != null && (all || (size < CHUNK_ROWS && fit(stores, budget)))) {
      size = append(ahead, stores, size);
      ahead = source.next();
    }
    return new Batch(size, List.copyOf(stores));
  }

  private static boolean fit(List<ValueStore> stores, long budget) {
    return stores.stream().allMatch(store -> store.heapBytes() < budget);
  }

  private int append(Batch table, List<ValueStore> stores, int size) {
    workspace.checkpoint();
    for (int c = 0; c < width; c++) {
      Values column = table.column(c);
      for (int row = 0; row < table.size(); row++) {
        stores.get(c).add(column.get(row));
      }
    }
    return Math.addExact(size, table.size());
  }
}
