package io.hgjoin.graph;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/** An immutable run of ints, on the heap or in mapped pages. Threads may share it. */
public final class Ints {
  private static final int SHIFT = Bytes.MAPPED_PAGE_SHIFT - 2;
  private static final int MASK = (1 << SHIFT) - 1;

  private final int @Nullable [] array;
  private final IntBuffer[] pages;
  private final int size;

  private Ints(int @Nullable [] array, IntBuffer[] pages, int size) {
    this.array = array;
    this.pages = pages;
    this.size = size;
  }

  /** Wraps the array, which nobody may change afterwards. */
  public static Ints of(int[] values) {
    return new Ints(values, new IntBuffer[0], values.length);
  }

  /** Wraps pages as {@link Bytes#mapped} does, reading each in its own byte order. */
  public static Ints mapped(ByteBuffer... pages) {
    IntBuffer[] views = new IntBuffer[pages.length];
    for (int i = 0; i < pages.length; i++) {
      views[i] = pages[i].asIntBuffer();
    }
    return new Ints(null, views, Math.toIntExact(Bytes.sizeOf(pages) / Integer.BYTES));
  }

  public int get(int index) {
    int[] heap = array;
    return heap != null ? heap[index] : pages[index >>> SHIFT].get(index & MASK);
  }

  public int size() {
    return size;
  }

  /** A copy that the caller may change. */
  public int[] toArray() {
    if (array != null) {
      return array.clone();
    }
    int[] copy = new int[size];
    for (int i = 0; i < pages.length; i++) {
      pages[i].get(0, copy, i << SHIFT, pages[i].limit());
    }
    return copy;
  }
}
