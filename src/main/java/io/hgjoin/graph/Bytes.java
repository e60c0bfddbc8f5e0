package io.hgjoin.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes that may outgrow 2 GB, heap or mapped. Threads may share it. */
public final class Bytes {
  /** Every mapped page but the last holds two to this power bytes. */
  public static final int MAPPED_PAGE_SHIFT = 30;

  /** Heap pages are small, so that a buffer grows without copying and no page is humongous. */
  static final int HEAP_SHIFT = 16;

  static final int HEAP_MASK = (1 << HEAP_SHIFT) - 1;
  private static final int MAPPED_MASK = (1 << MAPPED_PAGE_SHIFT) - 1;

  private final byte @Nullable [][] heap;
  private final ByteBuffer[] mapped;
  private final long size;

  private Bytes(byte @Nullable [][] heap, ByteBuffer[] mapped, long size) {
    this.heap = heap;
    this.mapped = mapped;
    this.size = size;
  }

  /** A copy of the array. */
  public static Bytes of(byte[] values) {
    TextBuffer buffer = new TextBuffer();
    buffer.append(values, 0, values.length);
    return buffer.bytes();
  }

  /** Wraps pages that start at position 0, all but the last of {@link #MAPPED_PAGE_SHIFT} size. */
  public static Bytes mapped(ByteBuffer... pages) {
    return new Bytes(null, pages.clone(), sizeOf(pages));
  }

  static Bytes ofHeapPages(byte[][] pages, long size) {
    return new Bytes(pages, new ByteBuffer[0], size);
  }

  static long sizeOf(ByteBuffer[] pages) {
    long size = 0;
    for (int i = 0; i < pages.length; i++) {
      if (pages[i].position() != 0 || size != (long) i << MAPPED_PAGE_SHIFT) {
        throw new IllegalArgumentException("page " + i + " does not start on a page boundary");
      }
      size += pages[i].limit();
    }
    return size;
  }

  public byte get(long offset) {
    byte[][] pages = heap;
    return pages != null
        ? pages[(int) (offset >>> HEAP_SHIFT)][(int) offset & HEAP_MASK]
        : mapped[(int) (offset >>> MAPPED_PAGE_SHIFT)].get((int) offset & MAPPED_MASK);
  }

  public long size() {
    return size;
  }

  /** Copies {@code length} bytes from {@code start} to the front of {@code target}. */
  public void copyTo(long start, byte[] target, int length) {
    for (int done = 0; done < length; ) {
      long at = start + done;
      int mask = heap != null ? HEAP_MASK : MAPPED_MASK;
      int inPage = (int) at & mask;
      int count = Math.min(length - done, mask + 1 - inPage);
      if (heap != null) {
        System.arraycopy(heap[(int) (at >>> HEAP_SHIFT)], inPage, target, done, count);
      } else {
        mapped[(int) (at >>> MAPPED_PAGE_SHIFT)].get(inPage, target, done, count);
      }
      done += count;
    }
  }

  /** Decodes a slice as UTF-8. */
  public String string(long start, int length) {
    if (length == 0) {
      return "";
    }
    int inPage = (int) start & HEAP_MASK;
    if (heap != null && length <= HEAP_MASK + 1 - inPage) {
      return new String(heap[(int) (start >>> HEAP_SHIFT)], inPage, length, UTF_8);
    }
    byte[] copy = new byte[length];
    copyTo(start, copy, length);
    return new String(copy, UTF_8);
  }

  /** Whether these bytes stand at {@code start}. */
  public boolean matches(long start, byte[] other) {
    // Ids that differ mostly differ at their ends.
    for (int i = other.length - 1; i >= 0; i--) {
      if (get(start + i) != other[i]) {
        return false;
      }
    }
    return true;
  }
}
