package io.hgjoin.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import io.hgjoin.array.MappedFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the fields that a {@link SectionWriter} put, and maps their arrays. Not thread-safe. */
final class SectionReader {
  private final ByteBuffer fields;
  private final MappedFile file;
  private final Faults faults;

  /** Columns that shared a text share it again, so that saving them once more writes it once. */
  private final Map<Extent, Bytes> texts = new HashMap<>();

  private record Extent(long offset, long count) {}

  SectionReader(ByteBuffer fields, MappedFile file, Faults faults) {
    this.fields = fields;
    this.file = file;
    this.faults = faults;
  }

  Faults faults() {
    return faults;
  }

  boolean hasMore() {
    return fields.hasRemaining();
  }

  /** Reads a length, and returns a reader of that many bytes, which this one skips. */
  SectionReader getPart() {
    int length = getCount();
    ByteBuffer part = fields.slice(fields.position(), length).order(fields.order());
    fields.position(fields.position() + length);
    return new SectionReader(part, file, faults);
  }

  boolean getBoolean() {
    return need(1).get() != 0;
  }

  int getInt() {
    return need(Integer.BYTES).getInt();
  }

  long getLong() {
    return need(Long.BYTES).getLong();
  }

  String getString() {
    byte[] utf8 = new byte[getCount()];
    fields.get(utf8);
    return new String(utf8, UTF_8);
  }

  /** A constant by its name. One that is unknown comes from a newer release. */
  <T extends Enum<T>> T getConstant(Class<T> kind, String what) {
    String name = getString();
    return EnumSet.allOf(kind).stream()
        .filter(constant -> constant.name().equals(name))
        .findFirst()
        .orElseThrow(() -> faults.newerFeature(what + " " + name));
  }

  <T> List<T> getList(Supplier<T> each) {
    List<T> values = new ArrayList<>();
    for (int count = getCount(); count > 0; count--) {
      values.add(each.get());
    }
    return values;
  }

  <T> @Nullable T getOptional(Supplier<T> ifPresent) {
    return getBoolean() ? ifPresent.get() : null;
  }

  Ints getInts() {
    Extent extent = getExtent(Integer.BYTES, Integer.MAX_VALUE);
    return Ints.mapped(file, extent.offset(), (int) extent.count());
  }

  Longs getLongs() {
    Extent extent = getExtent(Long.BYTES, Integer.MAX_VALUE);
    return Longs.mapped(file, extent.offset(), (int) extent.count());
  }

  Bytes getBytes() {
    return texts.computeIfAbsent(
        getExtent(1, Long.MAX_VALUE),
        extent -> Bytes.mapped(file, extent.offset(), extent.count()));
  }

  private Extent getExtent(int width, long mostCount) {
    long offset = getLong();
    long count = getLong();
    if (offset < FileHeader.SIZE
        || offset > file.size()
        || offset % Long.BYTES != 0
        || count < 0
        || count > Math.min(mostCount, (file.size() - offset) / width)) {
      throw faults.damaged("an array lies outside it");
    }
    return new Extent(offset, count);
  }

  /** A number of things that follow, each of at least a byte. */
  private int getCount() {
    int count = getInt();
    need(count);
    return count;
  }

  private ByteBuffer need(int bytes) {
    if (bytes < 0 || bytes > fields.remaining()) {
      throw faults.damaged("a section ends too soon");
    }
    return fields;
  }
}
