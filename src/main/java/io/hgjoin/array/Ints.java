package io.hgjoin.array;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable run of ints, on the heap or in a mapped file. Threads may share it. */
public final class Ints {
  private final int @Nullable [] array;
  private final @Nullable MappedFile file;
  private final long start;
  private final int size;

  private Ints(int @Nullable [] array, @Nullable MappedFile file, long start, int size) {
    this.array = array;
    this.file = file;
    this.start = start;
    this.size = size;
  }

  /** Wraps the array, which nobody may change afterwards. */
  public static Ints of(int[] values) {
    return new Ints(values, null, 0, values.length);
  }

  /** The {@code size} values that start at this offset, a multiple of 8. */
  public static Ints mapped(MappedFile file, long start, int size) {
    return new Ints(null, file, start, size);
  }

  public int get(int index) {
    int[] heap = array;
    return heap != null
        ? heap[index]
        : requireNonNull(file).getInt(offset(Objects.checkIndex(index, size)));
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
    copyTo(0, IntBuffer.wrap(copy));
    return copy;
  }

  /** Fills what remains of the buffer with the values from this index on. */
  public void copyTo(int from, IntBuffer target) {
    if (array != null) {
      target.put(array, from, target.remaining());
      return;
    }
    for (int end = from + target.remaining(); target.hasRemaining(); ) {
      long at = offset(end - target.remaining());
      target.put(requireNonNull(file).slice(at, offset(end) - at).asIntBuffer());
    }
  }

  private long offset(int index) {
    return start + (long) index * Integer.BYTES;
  }
}
