package io.hgjoin.join.holistic;

import io.hgjoin.resource.SpillFile;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ints that are appended to, and read anywhere, within one share of the memory. Half of it holds
 * the latest; the rest lie in a file, and the other half buffers its pages.
 */
final class PagedInts {
  private static final int LARGEST_PAGE = 1 << 9;

  private final Workspace workspace;
  private final int pageLength;

  /** A whole number of pages, so that a page in the file never changes. */
  private final int capacity;

  private int[] latest = {};
  private int latestCount;
  private long written;
  private @Nullable Buffer buffer;

  PagedInts(Workspace workspace) {
    this.workspace = workspace;
    int room = workspace.room(2 * Integer.BYTES);
    pageLength = Integer.highestOneBit(Math.min(room, LARGEST_PAGE));
    capacity = room - room % pageLength;
  }

  long size() {
    return written + latestCount;
  }

  int get(long index) {
    return buffer == null || index >= written ? latest[(int) (index - written)] : buffer.get(index);
  }

  void add(int value) {
    if (latestCount == latest.length) {
      makeRoom(1);
    }
    latest[latestCount++] = value;
  }

  void addAll(int[] values, int from, int to) {
    for (int at = from, count; at < to; at += count) {
      if (latestCount == latest.length) {
        makeRoom(to - at);
      }
      count = Math.min(to - at, latest.length - latestCount);
      System.arraycopy(values, at, latest, latestCount, count);
      latestCount += count;
    }
  }

  private void makeRoom(int wanted) {
    if (latest.length < capacity) {
      long length = Math.max(LARGEST_PAGE, 2L * latest.length + wanted);
      latest = Arrays.copyOf(latest, (int) Math.min(capacity, length));
      return;
    }
    if (buffer == null) {
      buffer = new Buffer(workspace.newFile());
    }
    buffer.file.append(latest, latestCount);
    written += latestCount;
    latestCount = 0;
  }

  /** Removes the file, after which nothing may be read. */
  void close() {
    if (buffer != null) {
      buffer.file.close();
    }
  }

  /** The pages last read. A page has one slot where it may stay. */
  private final class Buffer {
    private final SpillFile file;
    private final int[][] pages = new int[capacity / pageLength][];
    private final long[] pageIn = new long[pages.length];

    Buffer(SpillFile file) {
      this.file = file;
      Arrays.fill(pageIn, -1);
    }

    int get(long index) {
      long page = index / pageLength;
      int slot = (int) (page % pages.length);
      if (pageIn[slot] != page) {
        workspace.checkpoint();
        pages[slot] = file.readInts(page * pageLength * Integer.BYTES, pageLength);
        pageIn[slot] = page;
      }
      return pages[slot][(int) index & (pageLength - 1)];
    }
  }
}
