package io.hgjoin.array;

import static java.util.Objects.requireNonNull;

import java.nio.LongBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable run of longs, on the heap or in a mapped file. Threads may share it. */
public final class Longs {
  private final long @Nullable [] array;
  private final @Nullable MappedFile file;
  private final long start;
  private final int size;

  private Longs(long @Nullable [] array, @Nullable MappedFile file, long start, int size) {
    this.array = array;
    this.file = file;
    this.start = start;
    this.size = size;
  }

  /** Wraps the array, which nobody may change afterwards. */
  public static Longs of(long[] values) {
    return new Longs(values, null, 0, values.length);
  }

  /** The {@code size} values that start at this offset, a multiple of 8. */
  public static Longs mapped(MappedFile file, long start, int size) {
    return new Longs(null, file, start, size);
  }

  public long get(int index) {
    long[] heap = array;
    return heap != null
        ? heap[index]
        : requireNonNull(file).getLong(offset(Objects.checkIndex(index, size)));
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
    copyTo(0, LongBuffer.wrap(copy));
    return copy;
  }

  /** Fills what remains of the buffer with the values from this index on. */
  public void copyTo(int from, LongBuffer target) {
    if (array != null) {
      target.put(array, from, target.remaining());
      return;
    }
    for (int end = from + target.remaining(); target.hasRemaining(); ) {
      long at = offset(end - target.remaining());
      target.put(requireNonNull(file).slice(at, offset(end) - at).asLongBuffer());
    }
  }

  private long offset(int index) {
    return start + (long) index * Long.BYTES;
  }
}
