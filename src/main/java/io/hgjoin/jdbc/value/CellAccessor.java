package io.hgjoin.jdbc.value;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Primitives;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.calcite.avatica.util.Cursor;
import org.joou.UByte;
import org.joou.UInteger;
import org.joou.ULong;
import org.joou.UShort;
import org.jspecify.annotations.Nullable;

/** Every getter of one column. It stands in for Avatica's, which wrap numbers and lack much. */
final class CellAccessor implements Cursor.Accessor {
  private final CellType type;
  private final Cursor.Accessor source;
  private final WallClock clock;

  private interface Reading<T> {
    T of(CellAccessor cell, Object raw) throws SQLException;
  }

  /** Reads the raw values that {@code source} gives as objects. */
  CellAccessor(CellType type, Cursor.Accessor source, WallClock clock) {
    this.type = type;
    this.source = source;
    this.clock = clock;
  }

  private @Nullable Object raw() throws SQLException {
    try {
      return source.getObject();
    } catch (SQLException e) {
      throw e.getCause() instanceof NoSuchElementException ? ConvertingResultSet.onNoRow() : e;
    }
  }

  private <T> @Nullable T read(Reading<T> reading) throws SQLException {
    Object raw = raw();
    try {
      return raw == null ? null : reading.of(this, raw);
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  private SQLDataException placed(SQLDataException e) {
    return new SQLDataException(
        "Column '%s' is %s: %s".formatted(type.label(), type.name(), e.getMessage()),
        e.getSQLState());
  }

  @Nullable Object plain() throws SQLException {
    return read((cell, raw) -> cell.type.plain(raw));
  }

  /** A date, a time or an interval is read as a number by its count, as in Avatica. */
  private Object number(@Nullable Object raw) throws SQLException {
    if (raw == null) {
      return 0;
    }
    return raw instanceof Number ? raw : type.plain(raw);
  }

  @Override
  public boolean getBoolean() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toBoolean(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public byte getByte() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toByte(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public short getShort() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toShort(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public int getInt() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toInt(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public long getLong() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toLong(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public float getFloat() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toFloat(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public double getDouble() throws SQLException {
    Object raw = raw();
    try {
      return PlainValues.toDouble(number(raw));
    } catch (SQLDataException e) {
      throw placed(e);
    }
  }

  @Override
  public @Nullable String getString() throws SQLException {
    return read((cell, raw) -> cell.type.text(cell.type.plain(raw)));
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    return read((cell, raw) -> cell.type.object(cell.type.plain(raw), cell.clock));
  }

  /** There are no user-defined types for a map to name. */
  @Override
  public @Nullable Object getObject(Map<String, Class<?>> map) throws SQLException {
    return getObject();
  }

  @Override
  public <T> @Nullable T getObject(@Nullable Class<T> wanted) throws SQLException {
    if (wanted == null) {
      throw new SQLException("getObject needs a class, not null.", "HY009");
    }
    return get(Primitives.wrap(wanted), clock);
  }

  private <T> @Nullable T get(Class<T> wanted, WallClock in) throws SQLException {
    return read((cell, raw) -> wanted.cast(convert(wanted, type.plain(raw), in)));
  }

  private Object convert(Class<?> wanted, Object plain, WallClock in) throws SQLException {
    if (wanted == String.class) {
      return type.text(plain);
    }
    if (wanted == Reader.class || Clob.class.isAssignableFrom(wanted)) {
      return JdbcObjects.make(wanted, type.text(plain), in);
    }
    if (JdbcObjects.canMake(wanted)) {
      boolean isNumber = Number.class.isAssignableFrom(wanted);
      return JdbcObjects.make(wanted, isNumber ? RawValues.of(plain) : plain, in);
    }
    Object object = type.object(plain, in);
    if (wanted == List.class && plain instanceof List<?> items && !type.parts().isEmpty()) {
      return type.objects(items, in);
    }
    if (wanted.isArray() && type.id() == Types.ARRAY) {
      return toArray(wanted.getComponentType(), (List<?>) plain);
    }
    return wanted.isInstance(object) ? object : JdbcObjects.make(wanted, plain, in);
  }

  private Object toArray(Class<?> wanted, List<?> items) throws SQLException {
    CellAccessor element = new CellAccessor(type.part(0), source, clock);
    Object array = java.lang.reflect.Array.newInstance(wanted, items.size());
    for (int i = 0; i < items.size(); i++) {
      Object item = items.get(i);
      if (item != null) {
        java.lang.reflect.Array.set(
            array, i, element.convert(Primitives.wrap(wanted), item, clock));
      } else if (wanted.isPrimitive()) {
        throw PlainValues.isNo("an array without NULLs", items);
      }
    }
    return array;
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int scale) throws SQLException {
    BigDecimal decimal = getBigDecimal();
    return decimal == null ? null : decimal.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable InputStream getAsciiStream() throws SQLException {
    String text = getString();
    if (text != null && !CharMatcher.ascii().matchesAllOf(text)) {
      throw placed(PlainValues.isNo("ASCII", text));
    }
    return text == null ? null : new ByteArrayInputStream(text.getBytes(US_ASCII));
  }

  @Override
  public @Nullable InputStream getUnicodeStream() throws SQLException {
    String text = getString();
    return text == null ? null : new ByteArrayInputStream(text.getBytes(UTF_16BE));
  }

  @Override
  public @Nullable Date getDate(@Nullable Calendar calendar) throws SQLException {
    return get(Date.class, clock.or(calendar));
  }

  @Override
  public @Nullable Time getTime(@Nullable Calendar calendar) throws SQLException {
    return get(Time.class, clock.or(calendar));
  }

  @Override
  public @Nullable Timestamp getTimestamp(@Nullable Calendar calendar) throws SQLException {
    return get(Timestamp.class, clock.or(calendar));
  }

  @Override
  public @Nullable BigDecimal getBigDecimal() throws SQLException {
    return get(BigDecimal.class, clock);
  }

  @Override
  public byte @Nullable [] getBytes() throws SQLException {
    return get(byte[].class, clock);
  }

  @Override
  public @Nullable String getNString() throws SQLException {
    return get(String.class, clock);
  }

  @Override
  public @Nullable InputStream getBinaryStream() throws SQLException {
    return get(InputStream.class, clock);
  }

  @Override
  public @Nullable Reader getCharacterStream() throws SQLException {
    return get(Reader.class, clock);
  }

  @Override
  public @Nullable Reader getNCharacterStream() throws SQLException {
    return get(Reader.class, clock);
  }

  @Override
  public @Nullable Blob getBlob() throws SQLException {
    return get(Blob.class, clock);
  }

  @Override
  public @Nullable Clob getClob() throws SQLException {
    return get(Clob.class, clock);
  }

  @Override
  public @Nullable NClob getNClob() throws SQLException {
    return get(NClob.class, clock);
  }

  @Override
  public @Nullable Array getArray() throws SQLException {
    return get(Array.class, clock);
  }

  @Override
  public @Nullable Struct getStruct() throws SQLException {
    return get(Struct.class, clock);
  }

  @Override
  public @Nullable URL getURL() throws SQLException {
    return get(URL.class, clock);
  }

  @Override
  public @Nullable Ref getRef() throws SQLException {
    return get(Ref.class, clock);
  }

  @Override
  public @Nullable SQLXML getSQLXML() throws SQLException {
    return get(SQLXML.class, clock);
  }

  @Override
  public @Nullable UByte getUByte() throws SQLException {
    return get(UByte.class, clock);
  }

  @Override
  public @Nullable UShort getUShort() throws SQLException {
    return get(UShort.class, clock);
  }

  @Override
  public @Nullable UInteger getUInt() throws SQLException {
    return get(UInteger.class, clock);
  }

  @Override
  public @Nullable ULong getULong() throws SQLException {
    return get(ULong.class, clock);
  }

  @Override
  public boolean wasNull() throws SQLException {
    return source.wasNull();
  }
}
