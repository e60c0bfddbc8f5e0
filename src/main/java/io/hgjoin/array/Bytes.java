package io.hgjoin.array;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An immutable run of bytes that may outgrow 2 GB, heap or mapped. Threads may share it. */
public final class Bytes {
  /** Heap pages are small, so that a buffer grows without copying and no page is humongous. */
  static final int HEAP_SHIFT = 16;

  static final int HEAP_MASK = (1 << HEAP_SHIFT) - 1;

  private final byte @Nullable [][] heap;
  private final @Nullable MappedFile file;
  private final long fileStart;
  private final long size;

  private Bytes(byte @Nullable [][] heap, @Nullable MappedFile file, long fileStart, long size) {
    this.heap = heap;
    this.file = file;
    this.fileStart = fileStart;
    this.size = size;
  }

  /** A copy of the array. */
  public static Bytes of(byte[] values) {
    TextBuffer buffer = new TextBuffer();
    buffer.append(values, 0, values.length);
    return buffer.bytes();
  }

  /** The {@code size} bytes that start at this offset. */
  public static Bytes mapped(MappedFile file, long start, long size) {
    return new Bytes(null, file, start, size);
  }

  static Bytes ofHeapPages(byte[][] pages, long size) {
    return new Bytes(pages, null, 0, size);
  }

  public byte get(long offset) {
    byte[][] pages = heap;
    return pages != null
        ? pages[(int) (offset >>> HEAP_SHIFT)][(int) offset & HEAP_MASK]
        : requireNonNull(file).get(fileStart + offset);
  }

  public long size() {
    return size;
  }

  /** Copies {@code length} bytes from {@code start} to the front of {@code target}. */
  public void copyTo(long start, byte[] target, int length) {
    for (int done = 0; done < length; ) {
      long at = start + done;
      int count;
      if (heap != null) {
        int inPage = (int) at & HEAP_MASK;
        count = Math.min(length - done, HEAP_MASK + 1 - inPage);
        System.arraycopy(heap[(int) (at >>> HEAP_SHIFT)], inPage, target, done, count);
      } else {
        ByteBuffer slice = requireNonNull(file).slice(fileStart + at, length - done);
        count = slice.remaining();
        slice.get(target, done, count);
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
