package io.hgjoin.builder;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.IntPile;
import io.hgjoin.array.TextBuffer;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a column's values, as text or as numbers, in any order of rows. A row's first value wins.
 *
 * <p>Not thread-safe. Until the graph is built, the values can be read back as entries.
 */
public final class ColumnBuilder {
  /** In place of a length: the start is an integer, or the bits of a double. */
  private static final int INTEGER_WORD = -1;

  private static final int DOUBLE_WORD = -2;

  private final TextBuffer text;

  /** Four for each entry: the row, the length, and the two halves of the start. */
  private final IntPile entries = new IntPile();

  private @Nullable ColumnType declared;
  private int declaredPrecision;
  private int declaredScale;
  private boolean hasUndeclared;
  private boolean isId;
  private boolean hasWords;
  private NumberShape shape = new NumberShape();
  private int scanned;

  /** A column with a buffer of its own, which is dropped if the column turns out not to be text. */
  public ColumnBuilder() {
    this(new TextBuffer());
  }

  /** A column whose values are slices of a buffer that others share. */
  public ColumnBuilder(TextBuffer text) {
    this.text = text;
  }

  /** An empty column that shares this one's text. */
  public ColumnBuilder beside() {
    return new ColumnBuilder(text);
  }

  /** The heading that the column would have if it were built now. */
  public Column.Heading heading(String name, boolean inferTypes) {
    return ColumnEncoder.heading(name, this, inferTypes);
  }

  /** Takes over some entries of a column {@link #beside} this one, but for those of row -1. */
  void addAll(ColumnBuilder other, int firstEntry, int endEntry, IntUnaryOperator rowOf) {
    hasWords |= other.hasWords;
    for (int entry = firstEntry; entry < endEntry; entry++) {
      int row = rowOf.applyAsInt(other.row(entry));
      if (row >= 0) {
        addSlice(row, other.start(entry), other.length(entry));
      }
    }
  }

  /** Gives the row a value; in a column with a declared type, in that type's ISO or Java form. */
  public void add(int row, String value) {
    long start = text.size();
    addSlice(row, start, text.append(value));
  }

  /** Gives the row a BIGINT, or a DOUBLE by its bits, without spelling it. */
  public void addWord(int row, ColumnType type, long word) {
    hasWords = true;
    addSlice(row, word, type == ColumnType.DOUBLE ? DOUBLE_WORD : INTEGER_WORD);
  }

  /** Whether the type will be inferred as a number's, or there is no value to go by. */
  public boolean isPlainlyNumeric() {
    return shape().isNumeric();
  }

  /** The shape of all values. Each is scanned once, however often this is asked. */
  NumberShape shape() {
    spellWords(null);
    Bytes bytes = text.bytes();
    while (scanned < entryCount() && shape.add(bytes, start(scanned), length(scanned))) {
      scanned++;
    }
    return shape;
  }

  /** Replaces each value. A null takes it away. */
  public void rewrite(Function<String, @Nullable String> change) {
    spellWords(null);
    Bytes before = text.bytes();
    int[] old = entries.drain();
    shape = new NumberShape();
    scanned = 0;
    for (int i = 0; i < old.length; i += 4) {
      long start = (long) old[i + 2] << 32 | Integer.toUnsignedLong(old[i + 3]);
      String value = before.string(start, old[i + 1]);
      String changed = change.apply(value);
      if (value.equals(changed)) {
        addSlice(old[i], start, old[i + 1]);
      } else if (changed != null) {
        add(old[i], changed);
      }
    }
  }

  /** Turns into text the words that are not of this type. */
  void spellWords(@Nullable ColumnType kept) {
    for (int entry = 0; hasWords && entry < entryCount(); entry++) {
      boolean isDouble = length(entry) == DOUBLE_WORD;
      if (length(entry) < 0 && kept != (isDouble ? ColumnType.DOUBLE : ColumnType.BIGINT)) {
        long word = start(entry);
        long start = text.size();
        entries.set(
            4L * entry + 1,
            text.append(
                isDouble ? Double.toString(Double.longBitsToDouble(word)) : Long.toString(word)));
        entries.set(4L * entry + 2, (int) (start >>> 32));
        entries.set(4L * entry + 3, (int) start);
      }
    }
  }

  /** Gives the row a value that already stands in the buffer. */
  public void addSlice(int row, long start, int length) {
    entries.add(row);
    entries.add(length);
    entries.add((int) (start >>> 32));
    entries.add((int) start);
  }

  /** Fixes the type. Declarations that differ give the wider number type, else VARCHAR. */
  public void declare(ColumnType type) {
    if (declared == null || declared == type) {
      declared = type;
    } else if (width(declared) > 0 && width(type) > 0) {
      declared = width(type) > width(declared) ? type : declared;
    } else {
      declared = ColumnType.VARCHAR;
    }
  }

  /** Fixes the type as DECIMAL with at least these digits. */
  public void declareDecimal(int precision, int scale) {
    declare(ColumnType.DECIMAL);
    declaredPrecision = Math.max(declaredPrecision, precision);
    declaredScale = Math.max(declaredScale, scale);
  }

  /** Has the values stored as a column with this heading stores them. They must all fit it. */
  public void declareStorageOf(Column.Heading heading) {
    if (heading.precision() > NumberShape.LONG_DIGITS) {
      declare(ColumnType.VARCHAR);
    } else if (heading.type() == ColumnType.DECIMAL) {
      declareDecimal(heading.precision(), heading.scale());
    } else {
      declare(heading.type());
    }
  }

  /** Says that some values come with no type. Then only a declared VARCHAR still holds. */
  public void declareNothing() {
    hasUndeclared = true;
  }

  public void markAsId() {
    isId = true;
  }

  public int entryCount() {
    return (int) (entries.size() / 4);
  }

  public int row(int entry) {
    return entries.get(4L * entry);
  }

  public String value(int entry) {
    return text.bytes().string(start(entry), length(entry));
  }

  long start(int entry) {
    return (long) entries.get(4L * entry + 2) << 32
        | Integer.toUnsignedLong(entries.get(4L * entry + 3));
  }

  int length(int entry) {
    return entries.get(4L * entry + 1);
  }

  Bytes bytes() {
    return text.bytes();
  }

  @Nullable ColumnType declared() {
    return hasUndeclared && declared != ColumnType.VARCHAR ? null : declared;
  }

  int declaredPrecision() {
    return declaredPrecision;
  }

  int declaredScale() {
    return declaredScale;
  }

  boolean isId() {
    return isId;
  }

  /** Moves each value from row r to the row at place r of the positions. */
  void renumber(IntPile positions) {
    for (int entry = 0; entry < entryCount(); entry++) {
      entries.set(4L * entry, positions.get(row(entry)));
    }
  }

  /** Frees the entries, so that a large graph is not held twice. */
  void release() {
    entries.clear();
  }

  private static int width(ColumnType type) {
    return switch (type) {
      case INTEGER -> 1;
      case BIGINT -> 2;
      case DECIMAL -> 3;
      case DOUBLE -> 4;
      default -> 0;
    };
  }
}
