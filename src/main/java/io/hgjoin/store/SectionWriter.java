package io.hgjoin.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays a file out: the fields of its sections go into the directory, and each array that they name
 * gets a place before it, once however often it is named. Not thread-safe.
 */
final class SectionWriter {
  /** The flag of a section without which a reader would give wrong answers. */
  static final int REQUIRED = 1;

  private final List<Placed> arrays = new ArrayList<>();
  private final IdentityHashMap<Object, Long> offsets = new IdentityHashMap<>();
  private ByteBuffer directory = ByteBuffer.allocate(1024).order(LITTLE_ENDIAN);
  private long arraysEnd = FileHeader.SIZE;

  /** Writes an array's values. */
  private interface Content {
    void writeTo(BlockOutput output) throws IOException;
  }

  private record Placed(long offset, Content content) {}

  /** Adds a section, with the fields that {@code fields} puts. */
  void section(String name, int flags, Runnable fields) {
    putString(name);
    putInt(flags);
    putInt(0);
    int start = directory.position();
    fields.run();
    directory.putInt(start - Integer.BYTES, directory.position() - start);
  }

  void putBoolean(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
  }

  void putInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  void putLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  void putString(String value) {
    byte[] utf8 = value.getBytes(UTF_8);
    putInt(utf8.length);
    room(utf8.length).put(utf8);
  }

  <T> void putList(Collection<T> values, Consumer<T> each) {
    putInt(values.size());
    values.forEach(each);
  }

  <T> void putOptional(@Nullable T value, Consumer<T> ifPresent) {
    putBoolean(value != null);
    if (value != null) {
      ifPresent.accept(value);
    }
  }

  void putInts(Ints values) {
    putArray(values, values.size(), Integer.BYTES, output -> output.write(values));
  }

  void putLongs(Longs values) {
    putArray(values, values.size(), Long.BYTES, output -> output.write(values));
  }

  void putBytes(Bytes values) {
    putArray(values, values.size(), 1, output -> output.write(values));
  }

  /** Writes the whole file. */
  void writeTo(FileChannel channel, IndexFile.Progress progress) throws IOException {
    long total = arraysEnd + directory.position();
    BlockOutput output = new BlockOutput(channel, written -> progress.update(written, total));
    for (Placed array : arrays) {
      output.skipTo(array.offset());
      array.content().writeTo(output);
    }
    output.skipTo(arraysEnd);
    output.write(Bytes.of(Arrays.copyOf(directory.array(), directory.position())));
    output.finish(arraysEnd);
  }

  private void putArray(Object array, long count, int width, Content content) {
    Long offset = offsets.get(array);
    if (offset == null) {
      offset = arraysEnd;
      offsets.put(array, offset);
      arrays.add(new Placed(offset, content));
      arraysEnd += (count * width + Long.BYTES - 1) & -Long.BYTES;
    }
    putLong(offset);
    putLong(count);
  }

  private ByteBuffer room(int bytes) {
    if (directory.remaining() < bytes) {
      int size = Math.addExact(directory.capacity(), Math.max(directory.capacity() / 2, bytes));
      directory = ByteBuffer.allocate(size).order(LITTLE_ENDIAN).put(directory.flip());
    }
    return directory;
  }
}
