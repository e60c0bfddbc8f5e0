package io.hgjoin.jdbc.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.SQLDataException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Conversions between plain values: tables B-5 and B-6 of the JDBC specification. A fraction, or a
 * part of a timestamp, may be dropped. A value that does not fit is an error, and never wraps.
 */
public final class PlainValues {
  private static final String OUT_OF_RANGE = "22003";
  private static final String BAD_CAST = "22018";

  /** Past this, writing a decimal out or rounding it would take very long. */
  private static final int MOST_EXPONENT = 10_000;

  private static final int MOST_QUOTED = 60;
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "on");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "off");
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "+Infinity", "-Infinity");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("u-M-d", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("H:m[:s")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private PlainValues() {}

  /** The value as one of {@link Types}. A type with no plain class of its own changes nothing. */
  public static Object toType(Object value, int type) throws SQLDataException {
    return switch (type) {
      case Types.BOOLEAN, Types.BIT -> Boolean.valueOf(toBoolean(value));
      case Types.TINYINT -> Byte.valueOf(toByte(value));
      case Types.SMALLINT -> Short.valueOf(toShort(value));
      case Types.INTEGER -> Integer.valueOf(toInt(value));
      case Types.BIGINT -> Long.valueOf(toLong(value));
      case Types.DECIMAL, Types.NUMERIC -> toDecimal(value);
      case Types.REAL -> Float.valueOf(toFloat(value));
      case Types.FLOAT, Types.DOUBLE -> Double.valueOf(toDouble(value));
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> toText(value);
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> toText(value);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> toBytes(value);
      case Types.DATE -> toDate(value);
      case Types.TIME -> toTime(value);
      case Types.TIMESTAMP -> toDateTime(value);
      default -> value;
    };
  }

  static boolean toBoolean(Object value) throws SQLDataException {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof String text && !NUMBER.matcher(text.strip()).matches()) {
      String word = text.strip().toLowerCase(Locale.ROOT);
      if (!TRUE.contains(word) && !FALSE.contains(word)) {
        throw isNo("a BOOLEAN", value);
      }
      return TRUE.contains(word);
    }
    return toDecimal(value).signum() != 0;
  }

  static byte toByte(Object value) throws SQLDataException {
    return (byte) toWhole(value, Byte.MAX_VALUE, "a byte");
  }

  static short toShort(Object value) throws SQLDataException {
    return (short) toWhole(value, Short.MAX_VALUE, "a short");
  }

  static int toInt(Object value) throws SQLDataException {
    return (int) toWhole(value, Integer.MAX_VALUE, "an int");
  }

  static long toLong(Object value) throws SQLDataException {
    return toWhole(value, Long.MAX_VALUE, "a long");
  }

  private static long toWhole(Object value, long most, String type) throws SQLDataException {
    long whole;
    if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      whole = ((Number) value).longValue();
    } else {
      // The shortest digits of a large double are not its value.
      BigDecimal exact =
          value instanceof Double real && Double.isFinite(real)
              ? new BigDecimal(real)
              : toDecimal(value);
      try {
        whole = exact.setScale(0, RoundingMode.DOWN).longValueExact();
      } catch (ArithmeticException e) {
        throw doesNotFit(type, value);
      }
    }
    if (whole > most || whole < -most - 1) {
      throw doesNotFit(type, value);
    }
    return whole;
  }

  static float toFloat(Object value) throws SQLDataException {
    double wide = toDouble(value);
    if (Double.isFinite(wide) && Float.isInfinite((float) wide)) {
      throw doesNotFit("a float", value);
    }
    return (float) wide;
  }

  static double toDouble(Object value) throws SQLDataException {
    if (value instanceof Number number && !(value instanceof BigDecimal)) {
      return number.doubleValue();
    }
    if (value instanceof String text && NOT_FINITE.contains(text.strip())) {
      return Double.parseDouble(text);
    }
    double real = toDecimal(value).doubleValue();
    if (Double.isInfinite(real)) {
      throw doesNotFit("a double", value);
    }
    return real;
  }

  static BigDecimal toDecimal(Object value) throws SQLDataException {
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(value instanceof Number || value instanceof String)) {
      throw isNo("a number", value);
    }
    BigDecimal decimal;
    try {
      decimal = value instanceof BigDecimal own ? own : new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw value instanceof Number
          ? doesNotFit("an exact number", value)
          : isNo("a number", value);
    }
    if (decimal.scale() > MOST_EXPONENT || decimal.scale() < -MOST_EXPONENT) {
      throw doesNotFit("any type of number", decimal.toString());
    }
    return decimal;
  }

  /** The value as SQL writes it, with as many digits of a second as it needs. */
  public static String toText(Object value) throws SQLDataException {
    if (value instanceof BigDecimal) {
      return toDecimal(value).toPlainString();
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (value instanceof LocalDateTime stamp) {
      return stamp.toLocalDate() + " " + toText(stamp.toLocalTime());
    }
    return value.toString();
  }

  static byte[] toBytes(Object value) throws SQLDataException {
    if (value instanceof String text) {
      return text.getBytes(UTF_8);
    }
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    throw isNo("binary", value);
  }

  static LocalDate toDate(Object value) throws SQLDataException {
    return value instanceof LocalDate date ? date : dateTime(value, "a DATE").toLocalDate();
  }

  static LocalTime toTime(Object value) throws SQLDataException {
    if (value instanceof LocalTime time) {
      return time;
    }
    if (value instanceof LocalDateTime stamp) {
      return stamp.toLocalTime();
    }
    return parse(
        value,
        "a TIME",
        text ->
            text.contains("-") && text.contains(":")
                ? parseDateTime(text).toLocalTime()
                : LocalTime.parse(text, TIME));
  }

  /** A time of day falls on the first day of 1970, as it does in a java.sql.Time. */
  static LocalDateTime toDateTime(Object value) throws SQLDataException {
    return value instanceof LocalTime time
        ? time.atDate(LocalDate.EPOCH)
        : dateTime(value, "a TIMESTAMP");
  }

  private static LocalDateTime dateTime(Object value, String type) throws SQLDataException {
    if (value instanceof LocalDateTime stamp) {
      return stamp;
    }
    return value instanceof LocalDate date
        ? date.atStartOfDay()
        : parse(value, type, PlainValues::parseDateTime);
  }

  private static LocalDateTime parseDateTime(String text) {
    String[] parts = text.split("T| +", 2);
    return LocalDate.parse(parts[0], DATE)
        .atTime(parts.length == 1 ? LocalTime.MIDNIGHT : LocalTime.parse(parts[1], TIME));
  }

  static Duration toDuration(Object value) throws SQLDataException {
    if (value instanceof Period period && period.toTotalMonths() == 0) {
      return Duration.ofDays(period.get(ChronoUnit.DAYS));
    }
    return value instanceof Duration duration
        ? duration
        : parse(value, "an interval of days and hours", Duration::parse);
  }

  static Period toPeriod(Object value) throws SQLDataException {
    String type = "an interval of years and months";
    Period period = value instanceof Period own ? own : parse(value, type, Period::parse);
    if (period.get(ChronoUnit.DAYS) != 0) {
      throw isNo(type, value);
    }
    return period.normalized();
  }

  static UUID toUuid(Object value) throws SQLDataException {
    if (value instanceof String text && UUID_TEXT.matcher(text.strip()).matches()) {
      return UUID.fromString(text.strip());
    }
    if (value instanceof UUID uuid) {
      return uuid;
    }
    throw isNo("a UUID", value);
  }

  static List<?> toList(Object value) throws SQLDataException {
    if (value instanceof List<?> list) {
      return list;
    }
    throw isNo("an ARRAY", value);
  }

  private static <T> T parse(Object value, String type, Function<String, T> parser)
      throws SQLDataException {
    if (!(value instanceof String text)) {
      throw isNo(type, value);
    }
    try {
      return parser.apply(text.strip());
    } catch (DateTimeException e) {
      throw isNo(type, value);
    }
  }

  static SQLDataException isNo(String type, Object value) throws SQLDataException {
    return new SQLDataException(quote(value) + " is not " + type + ".", BAD_CAST);
  }

  static SQLDataException doesNotFit(String type, Object value) throws SQLDataException {
    return new SQLDataException(quote(value) + " does not fit " + type + ".", OUT_OF_RANGE);
  }

  private static String quote(Object value) throws SQLDataException {
    String text = toText(value);
    return "'"
        + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + "'";
  }
}
