package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.graph.HgJoinException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Values as PostgreSQL prints and reads them. */
final class ValueText {
  private static final Pattern ZONED = Pattern.compile("(.*:[0-9.]+) ?(Z|[-+][0-9:]+)");

  private ValueText() {}

  static String print(Object value, RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> (Boolean) value ? "t" : "f";
      case DATE -> DateTimeUtils.unixDateToString(((Number) value).intValue());
      case TIME -> withoutZeros(DateTimeUtils.unixTimeToString(((Number) value).intValue(), 3));
      case TIMESTAMP ->
          withoutZeros(DateTimeUtils.unixTimestampToString(((Number) value).longValue(), 3));
      case DECIMAL -> ValueOrder.decimal(value).toPlainString();
      case DOUBLE, FLOAT, REAL ->
          Double.isFinite(((Number) value).doubleValue())
              ? ValueOrder.decimal(value).stripTrailingZeros().toPlainString()
              : value.toString();
      case ARRAY, ROW -> ArrayText.print(ValueOrder.elements(value), type);
      default -> value.toString();
    };
  }

  private static String withoutZeros(String time) {
    return time.replaceFirst("\\.?0{0,3}$", "");
  }

  static boolean isReadable(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE, DATE, TIMESTAMP -> true;
      case ARRAY -> {
        RelDataType element = requireNonNull(type.getComponentType());
        yield element.getSqlTypeName() == SqlTypeName.VARCHAR
            || (!SqlTypeUtil.isArray(element) && isReadable(element));
      }
      default -> false;
    };
  }

  static Object read(String text, RelDataType type) {
    String bare = text.strip();
    try {
      return switch (type.getSqlTypeName()) {
        case BOOLEAN -> truth(bare);
        case SMALLINT -> Short.valueOf(bare);
        case INTEGER -> Integer.valueOf(bare);
        case BIGINT -> Long.valueOf(bare);
        case DECIMAL -> round(new BigDecimal(bare), type, RoundingMode.HALF_UP);
        case DOUBLE -> Double.valueOf(bare);
        case DATE -> (int) moment(bare).toLocalDate().toEpochDay();
        case TIMESTAMP -> moment(bare).toInstant(ZoneOffset.UTC).toEpochMilli();
        case ARRAY -> ArrayText.read(bare, requireNonNull(type.getComponentType()));
        default -> text;
      };
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new HgJoinException("'%s' is no %s.".formatted(text, type));
    }
  }

  /** The moment in UTC, as a source's timestamps with a zone are read. */
  static long instant(String text) {
    Matcher zoned = ZONED.matcher(text.strip());
    try {
      ZoneOffset offset = zoned.matches() ? ZoneOffset.of(zoned.group(2)) : ZoneOffset.UTC;
      return moment(text.strip()).toInstant(offset).toEpochMilli();
    } catch (DateTimeException e) {
      throw new HgJoinException("'%s' is no TIMESTAMPTZ.".formatted(text));
    }
  }

  /** Drops an offset from UTC. */
  private static LocalDateTime moment(String text) {
    Matcher zoned = ZONED.matcher(text);
    return text.contains(":")
        ? LocalDateTime.parse((zoned.matches() ? zoned.group(1) : text).replace(' ', 'T'))
        : LocalDate.parse(text).atStartOfDay();
  }

  private static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "t", "true", "y", "yes", "on", "1" -> true;
      case "f", "false", "n", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }

  /** A number as an exact one of a type. */
  static Object round(Object number, RelDataType type, RoundingMode ties) {
    try {
      BigDecimal rounded = ValueOrder.decimal(number).setScale(Math.max(0, type.getScale()), ties);
      if (rounded.precision() <= type.getPrecision()) {
        return switch (type.getSqlTypeName()) {
          case SMALLINT -> (Object) rounded.shortValueExact();
          case INTEGER -> (Object) rounded.intValueExact();
          case BIGINT -> (Object) rounded.longValueExact();
          default -> rounded;
        };
      }
    } catch (ArithmeticException | NumberFormatException e) {
      throw outOfRange(number, type);
    }
    throw outOfRange(number, type);
  }

  private static HgJoinException outOfRange(Object number, RelDataType type) {
    return new HgJoinException("%s is out of range for %s.".formatted(number, type));
  }
}
