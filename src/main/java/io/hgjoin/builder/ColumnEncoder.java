package io.hgjoin.builder;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import io.hgjoin.graph.Cells;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;

/** Turns the text that a {@link ColumnBuilder} gathered into a typed, dense or sparse column. */
final class ColumnEncoder {
  /** A column is sparse where fewer than one row in this many has a value. */
  private static final int SPARSE = 8;

  private final ColumnBuilder source;
  private final Bytes text;
  private final Column.Heading heading;
  private final boolean keepsText;

  /** Whether the values are only digits, a sign and a point, which need no parser. */
  private final boolean isPlain;

  private ColumnEncoder(String name, ColumnBuilder source, boolean infer) {
    this.source = source;
    source.spellWords(source.declared());
    text = source.bytes();
    ColumnType declared = source.declared();
    if (declared == ColumnType.DECIMAL) {
      heading = declaredDecimal(name);
    } else if (declared == null && infer) {
      heading = inferred(name);
    } else {
      ColumnType type = declared == null ? ColumnType.VARCHAR : declared;
      heading = new Column.Heading(name, type, 0, 0, source.isId());
    }
    isPlain = declared == null && heading.type() != ColumnType.DOUBLE;
    keepsText =
        heading.type() == ColumnType.VARCHAR || heading.precision() > NumberShape.LONG_DIGITS;
  }

  /** Builds a column of {@code size} rows, and empties the builder. */
  static Column encode(String name, ColumnBuilder source, int size, boolean infer) {
    ColumnEncoder encoder = new ColumnEncoder(name, source, infer);
    Cells cells = source.entryCount() < size / SPARSE ? encoder.sparse() : encoder.dense(size);
    source.release();
    return new Column(encoder.heading, size, cells, null);
  }

  static Column.Heading heading(String name, ColumnBuilder source, boolean infer) {
    return new ColumnEncoder(name, source, infer).heading;
  }

  private Column.Heading inferred(String name) {
    NumberShape shape = source.shape();
    return shape.type() == ColumnType.DECIMAL
        ? new Column.Heading(name, shape.type(), shape.precision(), shape.scale(), source.isId())
        : new Column.Heading(name, shape.type(), 0, 0, source.isId());
  }

  private Column.Heading declaredDecimal(String name) {
    int scale = source.declaredScale();
    int whole = 1;
    for (int entry = 0; entry < source.entryCount(); entry++) {
      if (source.length(entry) > 0) {
        BigDecimal value = new BigDecimal(string(entry));
        scale = Math.max(scale, value.scale());
        whole = Math.max(whole, value.precision() - value.scale());
      }
    }
    int precision =
        Math.max(whole + scale, Math.min(source.declaredPrecision(), NumberShape.LONG_DIGITS));
    return new Column.Heading(name, ColumnType.DECIMAL, precision, scale, source.isId());
  }

  private Cells dense(int size) {
    long[] present = new long[(size + 63) >>> 6];
    long[] words = new long[size];
    int[] lengths = new int[keepsText ? size : 0];
    int filled = 0;
    for (int entry = 0; entry < source.entryCount(); entry++) {
      int row = source.row(entry);
      if (hasValue(entry) && (present[row >>> 6] & (1L << row)) == 0) {
        present[row >>> 6] |= 1L << row;
        filled++;
        store(entry, row, words, lengths);
      }
    }
    return new Cells(
        null,
        filled == size ? null : Longs.of(present),
        Longs.of(words),
        keepsText ? Ints.of(lengths) : null,
        keepsText ? text : null);
  }

  private Cells sparse() {
    long[] order = new long[source.entryCount()];
    Arrays.setAll(order, entry -> (long) source.row(entry) << 32 | entry);
    Arrays.sort(order);
    int[] rows = new int[order.length];
    long[] words = new long[order.length];
    int[] lengths = new int[order.length];
    int slots = 0;
    for (long key : order) {
      int row = (int) (key >>> 32);
      if (hasValue((int) key) && (slots == 0 || rows[slots - 1] != row)) {
        rows[slots] = row;
        store((int) key, slots++, words, lengths);
      }
    }
    return new Cells(
        Ints.of(Arrays.copyOf(rows, slots)),
        null,
        Longs.of(Arrays.copyOf(words, slots)),
        keepsText ? Ints.of(Arrays.copyOf(lengths, slots)) : null,
        keepsText ? text : null);
  }

  /** Empty text is a value only of VARCHAR. */
  private boolean hasValue(int entry) {
    return source.length(entry) != 0 || heading.type() == ColumnType.VARCHAR;
  }

  private void store(int entry, int slot, long[] words, int[] lengths) {
    if (keepsText) {
      words[slot] = source.start(entry);
      lengths[slot] = source.length(entry);
    } else if (source.length(entry) < 0) {
      words[slot] = source.start(entry);
    } else {
      words[slot] = isPlain ? plainWord(entry) : word(string(entry));
    }
  }

  private String string(int entry) {
    return text.string(source.start(entry), source.length(entry));
  }

  private long plainWord(int entry) {
    long start = source.start(entry);
    long end = start + source.length(entry);
    long word = 0;
    long fractionDigits = 0;
    for (long at = start; at < end; at++) {
      byte b = text.get(at);
      if (b == '.') {
        fractionDigits = end - at - 1;
      } else if (b != '-') {
        word = word * 10 + (b - '0');
      }
    }
    for (long digits = fractionDigits; digits < heading.scale(); digits++) {
      word *= 10;
    }
    return text.get(start) == '-' ? -word : word;
  }

  private long word(String value) {
    return switch (heading.type()) {
      case BIGINT, INTEGER -> Long.parseLong(value);
      case DECIMAL -> new BigDecimal(value).movePointRight(heading.scale()).longValueExact();
      case DOUBLE -> Double.doubleToLongBits(Double.parseDouble(value));
      case BOOLEAN -> Boolean.parseBoolean(value) ? 1 : 0;
      case DATE -> LocalDate.parse(value).toEpochDay();
      case TIME -> LocalTime.parse(value).toNanoOfDay() / 1_000_000;
      case TIMESTAMP -> LocalDateTime.parse(value).toInstant(ZoneOffset.UTC).toEpochMilli();
      case VARCHAR -> throw new IllegalStateException("text has no word");
    };
  }
}
