package io.hgjoin.batch.column;

import static java.util.Objects.requireNonNull;

import io.hgjoin.resource.SpillFile;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes boxed values as bytes for a temporary file, and reads them back. Values of rare types stay
 * on the heap, and only their number is written. Not thread-safe.
 */
public final class ValueCodec {
  private static final int BOX_BYTES = 24;
  private static final ValueType[] TYPES = ValueType.values();

  /** What follows a mark in the file. */
  private enum Mark {
    NULL,
    WORD,
    LATIN_TEXT,
    TEXT,
    DECIMAL,
    LIST,
    ROW,
    ON_HEAP
  }

  private static final Mark[] MARKS = Mark.values();

  private final List<Object> unwritable = new ArrayList<>();
  private ByteBuffer bytes = ByteBuffer.allocate(0);

  /** About how many bytes a value takes on the heap. */
  public static long heapBytes(@Nullable Object value) {
    if (value instanceof String text) {
      return 2L * BOX_BYTES + text.length();
    } else if (value instanceof BigDecimal) {
      return 2L * BOX_BYTES;
    } else if (value instanceof Object[] || value instanceof List) {
      List<?> elements = ValueOrder.elements(value);
      return 2L * BOX_BYTES
          + (elements.isEmpty() ? 0 : elements.size() * heapBytes(elements.get(0)));
    }
    return BOX_BYTES;
  }

  /** The buffer that is being filled, with room for so many more bytes. */
  public ByteBuffer room(long length) {
    if (bytes.remaining() < length) {
      long capacity = Math.max(bytes.position() + length, bytes.capacity() * 3L / 2);
      bytes = ByteBuffer.allocate(Math.toIntExact(capacity)).put(bytes.flip());
    }
    return bytes;
  }

  /** How many bytes wait to be flushed. */
  public int pending() {
    return bytes.position();
  }

  /** Appends what has been written to a file. */
  public void flush(SpillFile file) {
    file.append(bytes.flip());
    bytes.clear();
  }

  public void write(@Nullable Object value) {
    if (value == null) {
      begin(Mark.NULL, 0);
    } else if (value instanceof String text) {
      writeText(text);
    } else if (ValueType.of(value).isWord()) {
      ValueType type = ValueType.of(value);
      begin(Mark.WORD, 1 + Long.BYTES).put((byte) type.ordinal()).putLong(type.unbox(value));
    } else if (value instanceof BigDecimal) {
      begin(Mark.DECIMAL, 0);
      writeText(value.toString());
    } else if (value instanceof Object[] || value instanceof List) {
      List<?> elements = ValueOrder.elements(value);
      begin(value instanceof List ? Mark.LIST : Mark.ROW, Integer.BYTES).putInt(elements.size());
      elements.forEach(this::write);
    } else {
      begin(Mark.ON_HEAP, Integer.BYTES).putInt(unwritable.size());
      unwritable.add(value);
    }
  }

  /** Text that is not Latin-1 goes as chars, since UTF-8 would lose half a surrogate pair. */
  private void writeText(String text) {
    int allBits = 0;
    for (int i = 0; i < text.length(); i++) {
      allBits |= text.charAt(i);
    }
    if (allBits >>> Byte.SIZE == 0) {
      begin(Mark.LATIN_TEXT, 4L + text.length())
          .putInt(text.length())
          .put(text.getBytes(StandardCharsets.ISO_8859_1));
    } else {
      ByteBuffer out = begin(Mark.TEXT, 4L + 2L * text.length()).putInt(text.length());
      text.chars().forEach(unit -> out.putChar((char) unit));
    }
  }

  private ByteBuffer begin(Mark mark, long length) {
    return room(1 + length).put((byte) mark.ordinal());
  }

  /** The next value in some bytes that this wrote. */
  public @Nullable Object read(ByteBuffer in) {
    return switch (MARKS[in.get()]) {
      case NULL -> null;
      case WORD -> TYPES[in.get()].box(in.getLong());
      case LATIN_TEXT -> {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        yield new String(text, StandardCharsets.ISO_8859_1);
      }
      case TEXT -> {
        char[] text = new char[in.getInt()];
        for (int i = 0; i < text.length; i++) {
          text[i] = in.getChar();
        }
        yield new String(text);
      }
      case DECIMAL -> new BigDecimal((String) requireNonNull(read(in)));
      case LIST -> Arrays.asList(readAll(in, in.getInt()));
      case ROW -> readAll(in, in.getInt());
      case ON_HEAP -> unwritable.get(in.getInt());
    };
  }

  /** The next so many. */
  public @Nullable Object[] readAll(ByteBuffer in, int count) {
    @Nullable Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = read(in);
    }
    return values;
  }
}
