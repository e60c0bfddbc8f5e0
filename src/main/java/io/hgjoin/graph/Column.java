package io.hgjoin.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An immutable column of one type, in which any row may be NULL. Threads may share it. */
public final class Column {
  /**
   * What a column is, apart from its values.
   *
   * @param precision the digits of a DECIMAL, else 0
   * @param scale the digits after a DECIMAL's point, else 0
   * @param isId whether the column holds its nodes' ids
   */
  public record Heading(String name, ColumnType type, int precision, int scale, boolean isId) {
    public Heading named(String other) {
      return new Heading(other, type, precision, scale, isId);
    }
  }

  private final Heading heading;
  private final int size;
  private final Supplier<Cells> maker;

  /** What the maker gave. Cells are immutable, so threads may race to set this. */
  private @Nullable Cells cells;

  private volatile @Nullable ValueLookup lookup;

  private volatile @Nullable SoftReference<Object> derived;

  /** A column of {@code size} rows; the lookup is null unless a file holds one. */
  public Column(Heading heading, int size, Cells cells, @Nullable ValueLookup lookup) {
    this.heading = heading;
    this.size = size;
    this.cells = cells;
    maker = () -> cells;
    this.lookup = lookup;
  }

  /** A column whose cells are made when they are first read. */
  Column(Heading heading, int size, Supplier<Cells> maker) {
    this.heading = heading;
    this.size = size;
    this.maker = Suppliers.memoize(maker::get);
  }

  public Heading heading() {
    return heading;
  }

  public Cells cells() {
    Cells known = cells;
    if (known == null) {
      known = maker.get();
      cells = known;
    }
    return known;
  }

  /**
   * The one thing that queries keep with this column, so that it ends with it. It is made on first
   * use, and again if memory ran short, or by threads that race.
   */
  public <T> T derived(Class<T> type, Supplier<T> factory) {
    SoftReference<Object> kept = derived;
    Object known = kept == null ? null : kept.get();
    if (known == null) {
      known = factory.get();
      derived = new SoftReference<>(known);
    }
    return type.cast(known);
  }

  public String name() {
    return heading.name();
  }

  public ColumnType type() {
    return heading.type();
  }

  public int precision() {
    return heading.precision();
  }

  public int scale() {
    return heading.scale();
  }

  public boolean isId() {
    return heading.isId();
  }

  public int size() {
    return size;
  }

  public boolean isNull(int row) {
    return cells().slot(row) < 0;
  }

  /** The value as Calcite holds it: DATE as days, TIME and TIMESTAMP as milliseconds. */
  public @Nullable Object get(int row) {
    int slot = cells().slot(row);
    if (slot < 0) {
      return null;
    }
    long word = cells().words().get(slot);
    return switch (type()) {
      case VARCHAR -> cells().string(slot);
      case BIGINT, TIMESTAMP -> Long.valueOf(word);
      case INTEGER, DATE, TIME -> Integer.valueOf((int) word);
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(word));
      case BOOLEAN -> Boolean.valueOf(word != 0);
      case DECIMAL ->
          hasWords()
              ? BigDecimal.valueOf(word, scale())
              : new BigDecimal(cells().string(slot)).setScale(scale());
    };
  }

  /** False for VARCHAR, and for a DECIMAL too wide for {@link #getLong}. */
  public boolean hasWords() {
    return cells().text() == null;
  }

  /** An integer, or a DECIMAL's unscaled value where {@link #hasWords}; 0 for NULL. */
  public long getLong(int row) {
    int slot = cells().slot(row);
    return slot < 0 ? 0 : cells().words().get(slot);
  }

  /** A DOUBLE's value; 0 for NULL. */
  public double getDouble(int row) {
    return Double.longBitsToDouble(getLong(row));
  }

  /** Whether a VARCHAR is exactly this text; false for NULL. */
  public boolean textEquals(int row, byte[] utf8) {
    int slot = cells().slot(row);
    return slot >= 0 && cells().textEquals(slot, utf8);
  }

  /** The rows, rising, where a VARCHAR is this String or an integer column is this number. */
  public int[] rowsEqualTo(Object value) {
    if (type() == ColumnType.VARCHAR && value instanceof String text) {
      return lookup().rows(cells(), text.getBytes(UTF_8));
    }
    if ((type() == ColumnType.BIGINT || type() == ColumnType.INTEGER) && value instanceof Number) {
      BigDecimal number = new BigDecimal(value.toString());
      boolean isLong = number.compareTo(BigDecimal.valueOf(number.longValue())) == 0;
      return isLong ? lookup().rows(cells(), number.longValue()) : new int[0];
    }
    throw new IllegalArgumentException("cannot look up a " + value.getClass() + " in " + heading);
  }

  /** The table behind {@link #rowsEqualTo}, built on first use. */
  public ValueLookup lookup() {
    ValueLookup known = lookup;
    return known != null ? known : buildLookup();
  }

  private synchronized ValueLookup buildLookup() {
    ValueLookup built = lookup;
    if (built == null) {
      built = ValueLookup.of(cells());
      lookup = built;
    }
    return built;
  }
}
