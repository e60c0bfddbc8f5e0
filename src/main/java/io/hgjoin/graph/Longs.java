package io.hgjoin.graph;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** An immutable run of longs, on the heap or in mapped pages. Threads may share it. */
public final class Longs {
  private static final int SHIFT = Bytes.MAPPED_PAGE_SHIFT - 3;
  private static final int MASK = (1 << SHIFT) - 1;

  private final long @Nullable [] array;
  private final LongBuffer[] pages;
  private final int size;

  private Longs(long @Nullable [] array, LongBuffer[] pages, int size) {
    this.array = array;
    this.pages = pages;
    this.size = size;
  }

  /** Wraps the array, which nobody may change afterwards. */
  public static Longs of(long[] values) {
    return new Longs(values, new LongBuffer[0], values.length);
  }

  /** Wraps pages as {@link Bytes#mapped} does, reading each in its own byte order. */
  public static Longs mapped(ByteBuffer... pages) {
    LongBuffer[] views = new LongBuffer[pages.length];
    for (int i = 0; i < pages.length; i++) {
      views[i] = pages[i].asLongBuffer();
    }
    return new Longs(null, views, Math.toIntExact(Bytes.sizeOf(pages) / Long.BYTES));
  }

  public long get(int index) {
    long[] heap = array;
    return heap != null ? heap[index] : pages[index >>> SHIFT].get(index & MASK);
  }

  public int size() {
    return size;
  }

  /** A copy that the caller may change. */
  public long[] toArray() {
    if (array != null) {
      return array.clone();
    }
    long[] copy = new long[size];
    for (int i = 0; i < pages.length; i++) {
      pages[i].get(0, copy, i << SHIFT, pages[i].limit());
    }
    return copy;
  }
}
