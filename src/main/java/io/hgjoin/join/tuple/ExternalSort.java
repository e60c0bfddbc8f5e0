package io.hgjoin.join.tuple;

import io.hgjoin.array.KeySort;
import io.hgjoin.resource.SpillFile;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts tuples by one column of numbers that are not negative. What does not fit in a share of the
 * memory goes to a file in sorted chunks, which are merged as they are read.
 *
 * <p>Add all the tuples, then read them. Not thread-safe.
 */
public final class ExternalSort {
  private static final int FIRST_LENGTH = 1 << 10;

  private final int keyColumn;
  private final Workspace workspace;
  private final PriorityQueue<Chunk> chunks =
      new PriorityQueue<>(Comparator.comparingInt(Chunk::key));
  private final int[][] columns;
  private int capacity;
  private int size;
  private @Nullable SpillFile file;

  public ExternalSort(int width, int keyColumn, Workspace workspace) {
    this.keyColumn = keyColumn;
    this.workspace = workspace;
    // Sorting takes a second copy of each tuple, and two ints of order.
    capacity = workspace.room(2 * Integer.BYTES * (width + 1));
    columns = new int[width][0];
  }

  public void add(Tuples tuples) {
    for (int from = 0; from < tuples.size(); ) {
      if (size == capacity) {
        spill();
      }
      int count = Math.min(tuples.size() - from, capacity - size);
      for (int c = 0; c < columns.length; c++) {
        if (size + count > columns[c].length) {
          long length = Math.max(FIRST_LENGTH, 2L * (size + count));
          columns[c] = Arrays.copyOf(columns[c], (int) Math.min(capacity, length));
        }
        System.arraycopy(tuples.columns()[c], from, columns[c], size, count);
      }
      size += count;
      from += count;
    }
  }

  /** The next tuples in order, as many as fit in memory; null after the last. */
  public @Nullable Tuples next() {
    if (file == null) {
      return size == 0 ? null : takeSorted();
    }
    if (size > 0) {
      spill();
    }
    if (chunks.isEmpty()) {
      file.close();
      return null;
    }
    return merge();
  }

  /**
   * As {@link #next}, for a reader that only needs equal keys to come together: tuples that all fit
   * in memory come unsorted.
   */
  public @Nullable Tuples nextGroup() {
    if (file != null || size == 0) {
      return next();
    }
    Tuples all = new Tuples(size, columns);
    size = 0;
    return all;
  }

  private Tuples takeSorted() {
    int[] order = KeySort.order(columns[keyColumn], size);
    int[][] sorted = new int[columns.length][size];
    for (int c = 0; c < columns.length; c++) {
      int[] from = columns[c];
      int[] to = sorted[c];
      for (int i = 0; i < to.length; i++) {
        to[i] = from[order[i]];
      }
    }
    size = 0;
    return new Tuples(order.length, sorted);
  }

  private void spill() {
    workspace.checkpoint();
    if (file == null) {
      file = workspace.newFile();
    }
    Tuples sorted = takeSorted();
    long offset = file.size();
    for (int[] column : sorted.columns()) {
      file.append(column, sorted.size());
    }
    chunks.add(new Chunk(file, offset, sorted));
    // The merge holds a tuple of every chunk, so chunks may not outnumber their own tuples.
    capacity = Math.max(capacity, chunks.size());
  }

  private Tuples merge() {
    workspace.checkpoint();
    int[][] merged = new int[columns.length][capacity];
    int count = 0;
    while (count < capacity && !chunks.isEmpty()) {
      Chunk chunk = chunks.remove();
      for (int c = 0; c < merged.length; c++) {
        merged[c][count] = chunk.buffer[c][chunk.at];
      }
      count++;
      if (chunk.advance(capacity / (chunks.size() + 1))) {
        chunks.add(chunk);
      }
    }
    return new Tuples(count, merged);
  }

  /** A sorted chunk in the file, column after column, and the few tuples read from it. */
  private final class Chunk {
    private final SpillFile source;
    private final long offset;
    private final int length;
    private final int[][] buffer;
    private int read = 1;
    private int at;

    Chunk(SpillFile source, long offset, Tuples tuples) {
      this.source = source;
      this.offset = offset;
      length = tuples.size();
      buffer = new int[columns.length][];
      Arrays.setAll(buffer, c -> new int[] {tuples.columns()[c][0]});
    }

    int key() {
      return buffer[keyColumn][at];
    }

    boolean advance(int room) {
      if (++at < buffer[0].length) {
        return true;
      }
      int count = Math.min(Math.max(1, room), length - read);
      for (int c = 0; c < buffer.length; c++) {
        buffer[c] = source.readInts(offset + ((long) c * length + read) * Integer.BYTES, count);
      }
      read += count;
      at = 0;
      return count > 0;
    }
  }
}
