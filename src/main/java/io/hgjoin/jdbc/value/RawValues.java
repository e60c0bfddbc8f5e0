package io.hgjoin.jdbc.value;

import java.math.BigDecimal;
import java.sql.SQLDataException;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Values as Calcite holds them: dates, times and intervals are counts, in no time zone. */
public final class RawValues {
  private RawValues() {}

  /** The count of a plain date, time or interval; any other value itself. */
  public static Object of(Object plain) throws SQLDataException {
    try {
      if (plain instanceof LocalDate date) {
        return Math.toIntExact(date.toEpochDay());
      }
      if (plain instanceof LocalTime time) {
        return millis(time);
      }
      if (plain instanceof LocalDateTime stamp) {
        return stamp.toInstant(ZoneOffset.UTC).toEpochMilli();
      }
      if (plain instanceof Period period) {
        return Math.toIntExact(period.toTotalMonths());
      }
      return plain instanceof Duration duration ? (Object) duration.toMillis() : plain;
    } catch (ArithmeticException e) {
      throw PlainValues.doesNotFit("SQL's dates and times", plain);
    }
  }

  /**
   * The raw value for a parameter of a type. Unlike a getter, this drops nothing: to take 2.5 for 2
   * would change the rows that a condition finds.
   *
   * @param type one of {@link Types}
   * @param name Calcite's name for it, such as {@code INTEGER NOT NULL ARRAY}
   */
  public static Object exactly(Object plain, int type, String name) throws SQLDataException {
    if (type == Types.ARRAY) {
      return elements(PlainValues.toList(plain), name);
    }
    Object value = type == Types.OTHER ? other(plain, name) : PlainValues.toType(plain, type);
    boolean isWhole =
        switch (type) {
          case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
              plain.equals(value) || PlainValues.toDecimal(plain).stripTrailingZeros().scale() <= 0;
          case Types.DATE -> PlainValues.toDateTime(plain).toLocalTime().equals(LocalTime.MIDNIGHT);
          case Types.TIME ->
              !(plain instanceof LocalDateTime stamp)
                  || stamp.toLocalDate().equals(LocalDate.EPOCH);
          default -> true;
        };
    if (!isWhole) {
      throw PlainValues.doesNotFit("it", plain);
    }
    return value instanceof byte[] bytes ? new ByteString(bytes) : of(value);
  }

  /** Calcite takes an interval parameter as a count of its last unit, and multiplies it out. */
  private static Object other(Object plain, String name) throws SQLDataException {
    if (!name.startsWith("INTERVAL_")) {
      return name.equals("UUID") ? PlainValues.toUuid(plain) : plain;
    }
    TimeUnit unit = TimeUnit.valueOf(name.substring(name.lastIndexOf('_') + 1));
    Object count = plain;
    if (!(plain instanceof Number)) {
      Object span = unit.yearMonth ? PlainValues.toPeriod(plain) : PlainValues.toDuration(plain);
      BigDecimal[] units = PlainValues.toDecimal(of(span)).divideAndRemainder(unit.multiplier);
      if (units[1].signum() != 0) {
        throw PlainValues.doesNotFit("it", plain);
      }
      count = units[0];
    }
    return exactly(count, unit.yearMonth ? Types.INTEGER : Types.BIGINT, "");
  }

  private static List<@Nullable Object> elements(List<?> items, String arrayName)
      throws SQLDataException {
    String name = arrayName.replaceFirst("( NOT NULL)? (ARRAY|MULTISET)( NOT NULL)?$", "");
    SqlTypeName kind =
        name.endsWith(" ARRAY")
            ? SqlTypeName.ARRAY
            : SqlTypeName.get(name.replaceFirst("\\W.*", ""));
    int type = kind == null ? Types.OTHER : kind.getJdbcOrdinal();
    List<@Nullable Object> elements = new ArrayList<>();
    for (Object item : items) {
      if (item == null && arrayName.matches(".* NOT NULL \\w+( NOT NULL)?")) {
        throw PlainValues.isNo("an array without NULLs", items);
      }
      elements.add(item == null ? null : exactly(item, type, name));
    }
    return elements;
  }

  /** The plain value of a DATE's, a TIME's or a TIMESTAMP's count. */
  public static Object time(int type, long count) {
    return switch (type) {
      case Types.DATE -> LocalDate.ofEpochDay(count);
      case Types.TIME ->
          LocalTime.MIDNIGHT.with(
              ChronoField.MILLI_OF_DAY, Math.floorMod(count, DateTimeUtils.MILLIS_PER_DAY));
      default -> LocalDateTime.ofInstant(Instant.ofEpochMilli(count), ZoneOffset.UTC);
    };
  }

  static int millis(LocalTime time) {
    return time.get(ChronoField.MILLI_OF_DAY);
  }
}
