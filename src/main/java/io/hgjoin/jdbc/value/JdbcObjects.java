package io.hgjoin.jdbc.value;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.apache.calcite.avatica.AvaticaUtils;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** The Java classes that a caller may give or ask for: tables B-3 and B-4 of JDBC. */
@SuppressWarnings("JavaUtilDate") // JDBC's own classes extend it.
final class JdbcObjects {
  private static final String NOT_SUPPORTED = "0A000";
  private static final Map<Class<?>, Maker> MAKERS = makers();

  private interface Maker {
    Object from(Object plain, WallClock clock) throws SQLException;
  }

  private JdbcObjects() {}

  private static Map<Class<?>, Maker> makers() {
    Map<Class<?>, Maker> to = new HashMap<>();
    to.put(Boolean.class, (v, clock) -> PlainValues.toBoolean(v));
    to.put(Byte.class, (v, clock) -> PlainValues.toByte(v));
    to.put(Short.class, (v, clock) -> PlainValues.toShort(v));
    to.put(Integer.class, (v, clock) -> PlainValues.toInt(v));
    to.put(Long.class, (v, clock) -> PlainValues.toLong(v));
    to.put(Float.class, (v, clock) -> PlainValues.toFloat(v));
    to.put(Double.class, (v, clock) -> PlainValues.toDouble(v));
    to.put(BigDecimal.class, (v, clock) -> PlainValues.toDecimal(v));
    to.put(
        BigInteger.class,
        (v, clock) -> PlainValues.toDecimal(v).setScale(0, RoundingMode.DOWN).toBigInteger());
    to.put(byte[].class, (v, clock) -> PlainValues.toBytes(v));
    to.put(InputStream.class, (v, clock) -> new ByteArrayInputStream(PlainValues.toBytes(v)));
    to.put(Blob.class, (v, clock) -> new SerialBlob(PlainValues.toBytes(v)));
    to.put(Reader.class, (v, clock) -> new StringReader(PlainValues.toText(v)));
    to.put(Clob.class, (v, clock) -> new Text(PlainValues.toText(v)));
    to.put(NClob.class, (v, clock) -> new Text(PlainValues.toText(v)));
    to.put(URL.class, (v, clock) -> url(v));
    to.put(UUID.class, (v, clock) -> PlainValues.toUuid(v));
    to.put(Duration.class, (v, clock) -> PlainValues.toDuration(v));
    to.put(Period.class, (v, clock) -> PlainValues.toPeriod(v));
    to.put(LocalDate.class, (v, clock) -> PlainValues.toDate(v));
    to.put(LocalTime.class, (v, clock) -> PlainValues.toTime(v));
    to.put(LocalDateTime.class, (v, clock) -> PlainValues.toDateTime(v));
    to.put(Date.class, (v, clock) -> new Date(millis(PlainValues.toDate(v), clock)));
    to.put(Time.class, (v, clock) -> new Time(millis(PlainValues.toTime(v), clock)));
    to.put(Timestamp.class, (v, clock) -> new Timestamp(millis(v, clock)));
    to.put(java.util.Date.class, (v, clock) -> new java.util.Date(millis(v, clock)));
    to.put(Calendar.class, JdbcObjects::calendar);
    to.put(ZonedDateTime.class, JdbcObjects::zoned);
    to.put(OffsetDateTime.class, (v, clock) -> zoned(v, clock).toOffsetDateTime());
    to.put(OffsetTime.class, (v, clock) -> zoned(v, clock).toOffsetDateTime().toOffsetTime());
    to.put(Instant.class, (v, clock) -> zoned(v, clock).toInstant());
    return Map.copyOf(to);
  }

  static boolean canMake(Class<?> type) {
    return MAKERS.containsKey(type);
  }

  /** A plain value as an object of a class. */
  static <T> T make(Class<T> type, Object plain, WallClock clock) throws SQLException {
    Maker maker = MAKERS.get(type);
    if (maker == null) {
      throw PlainValues.isNo("a " + type.getName(), plain);
    }
    return type.cast(maker.from(plain, clock));
  }

  /** The plain value of a caller's object. SQL's times have milliseconds; finer digits are cut. */
  static @Nullable Object plain(@Nullable Object object, WallClock clock) throws SQLException {
    if (object == null || object instanceof String || object instanceof Boolean) {
      return object;
    }
    if (object instanceof Number number) {
      return number(number);
    }
    if (object instanceof java.util.Date || object instanceof Calendar) {
      return oldTime(object, clock);
    }
    if (object instanceof Temporal time) {
      return time(time, clock);
    }
    if (object instanceof UUID || object instanceof Duration || object instanceof Period) {
      return object;
    }
    if (object instanceof CharSequence
        || object instanceof Character
        || object instanceof URL
        || object instanceof URI) {
      return object.toString();
    }
    return contents(object, clock);
  }

  private static Number number(Number number) throws SQLException {
    boolean isPlain =
        number instanceof Integer
            || number instanceof Long
            || number instanceof Short
            || number instanceof Byte
            || number instanceof Double
            || number instanceof Float;
    return isPlain ? number : PlainValues.toDecimal(number);
  }

  private static Object oldTime(Object object, WallClock clock) {
    if (object instanceof Calendar calendar) {
      return clock.or(calendar).timeAt(calendar.getTimeInMillis());
    }
    LocalDateTime time = clock.timeAt(((java.util.Date) object).getTime());
    if (object instanceof Date) {
      return time.toLocalDate();
    }
    return object instanceof Time ? time.toLocalTime() : time;
  }

  private static Object time(Temporal time, WallClock clock) throws SQLException {
    if (time instanceof LocalDate) {
      return time;
    }
    if (time instanceof LocalTime local) {
      return local.truncatedTo(ChronoUnit.MILLIS);
    }
    if (time instanceof LocalDateTime local) {
      return local.truncatedTo(ChronoUnit.MILLIS);
    }
    if (time instanceof OffsetTime offset) {
      return time(clock.timeAt(offset.atDate(LocalDate.EPOCH).toInstant()).toLocalTime(), clock);
    }
    if (time instanceof Instant
        || time instanceof OffsetDateTime
        || time instanceof ZonedDateTime) {
      return time(clock.timeAt(Instant.from(time)), clock);
    }
    throw hasNoType(time);
  }

  private static Object contents(Object object, WallClock clock) throws SQLException {
    if (object instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (object instanceof ByteString bytes) {
      return bytes.getBytes();
    }
    if (object instanceof char[] text) {
      return new String(text);
    }
    if (object instanceof SQLXML xml) {
      return xml.getString();
    }
    if (object instanceof Clob clob) {
      return StreamContents.text(clob.getCharacterStream());
    }
    if (object instanceof Blob blob) {
      return StreamContents.bytes(blob.getBinaryStream());
    }
    if (object instanceof Reader reader) {
      return StreamContents.text(reader);
    }
    if (object instanceof InputStream stream) {
      return StreamContents.bytes(stream);
    }
    Object array = object instanceof Array own ? own.getArray() : object;
    if (!(array instanceof Collection || array.getClass().isArray())) {
      throw hasNoType(object);
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (Object item :
        array instanceof Collection<?> all ? all : AvaticaUtils.primitiveList(array)) {
      items.add(plain(item, clock));
    }
    return items;
  }

  private static SQLException hasNoType(Object object) {
    return new SQLFeatureNotSupportedException(
        "SQL has no type for a " + object.getClass().getName() + ".", NOT_SUPPORTED);
  }

  private static long millis(Object plain, WallClock clock) throws SQLException {
    return clock.millisAt(PlainValues.toDateTime(plain));
  }

  private static ZonedDateTime zoned(Object plain, WallClock clock) throws SQLException {
    return PlainValues.toDateTime(plain).atZone(clock.zone().toZoneId());
  }

  private static Calendar calendar(Object plain, WallClock clock) throws SQLException {
    Calendar calendar = new GregorianCalendar(clock.zone(), Locale.ROOT);
    calendar.setTimeInMillis(millis(plain, clock));
    return calendar;
  }

  private static URL url(Object plain) throws SQLException {
    try {
      return URI.create(PlainValues.toText(plain).strip()).toURL();
    } catch (MalformedURLException | IllegalArgumentException e) {
      throw PlainValues.isNo("a URL", plain);
    }
  }

  /** All our text is Unicode, so one class is both kinds of CLOB. */
  private static final class Text extends SerialClob implements NClob {
    private static final long serialVersionUID = 1L;

    Text(String text) throws SQLException {
      super(text.toCharArray());
    }
  }
}
