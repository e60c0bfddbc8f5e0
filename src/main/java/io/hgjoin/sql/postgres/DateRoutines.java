package io.hgjoin.sql.postgres;

import static io.hgjoin.sql.postgres.Overload.strict;
import static io.hgjoin.sql.postgres.Shape.DATE;
import static io.hgjoin.sql.postgres.Shape.DOUBLE;
import static io.hgjoin.sql.postgres.Shape.INT;
import static io.hgjoin.sql.postgres.Shape.MOMENT;
import static io.hgjoin.sql.postgres.Shape.MOMENTS;
import static io.hgjoin.sql.postgres.Shape.MONTHS;
import static io.hgjoin.sql.postgres.Shape.SPAN;
import static io.hgjoin.sql.postgres.Shape.TEXT;

import com.google.common.base.Splitter;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.sql.parser.WordyInterval;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.calcite.util.format.postgresql.PostgresqlDateTimeFormatter;

/** The functions and the arithmetic of dates and timestamps. */
final class DateRoutines {
  private DateRoutines() {}

  static List<Overload> all() {
    return List.of(
        strict("+", DATE, x -> Math.addExact((int) x[0], (int) x[1]), DATE, INT),
        strict("+", DATE, x -> Math.addExact((int) x[0], (int) x[1]), INT, DATE),
        strict("-", DATE, x -> Math.subtractExact((int) x[0], (int) x[1]), DATE, INT),
        strict("-", INT, x -> Math.subtractExact((int) x[0], (int) x[1]), DATE, DATE),
        strict("-", SPAN, x -> Math.subtractExact((long) x[0], (long) x[1]), MOMENT, MOMENT),
        strict("::TIMESTAMPTZ", MOMENT, x -> ValueText.instant((String) x[0]), TEXT),
        strict("::TIMESTAMPTZ", MOMENT, x -> x[0], MOMENT),
        strict("::INTERVAL", SPAN, x -> span((String) x[0]), TEXT),
        strict(
            "DATE_TRUNC", MOMENT, x -> millis(truncate((String) x[0], moment(x[1]))), TEXT, MOMENT),
        strict("DATE_PART", DOUBLE, x -> part((String) x[0], moment(x[1])), TEXT, MOMENT),
        strict("DATE_PART", DOUBLE, x -> partOfSpan((String) x[0], (long) x[1]), TEXT, SPAN),
        strict("DATE", DATE, x -> (int) moment(x[0]).toLocalDate().toEpochDay(), MOMENT),
        strict("TO_CHAR", TEXT, x -> format(moment(x[0]), (String) x[1]), MOMENT, TEXT),
        strict("MAKE_DATE", DATE, x -> date((int) x[0], (int) x[1], (int) x[2]), INT, INT, INT),
        strict(
            PostgresOperators.SERIES,
            MOMENTS,
            x -> NumberRoutines.series((long) x[0], (long) x[1], (long) x[2], moment -> moment),
            MOMENT,
            MOMENT,
            SPAN),
        strict(
            PostgresOperators.SERIES,
            MOMENTS,
            x -> months(moment(x[0]), moment(x[1]), (int) x[2]),
            MOMENT,
            MOMENT,
            MONTHS));
  }

  private static LocalDateTime moment(Object millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC);
  }

  private static long millis(LocalDateTime moment) {
    return moment.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static long span(String text) {
    WordyInterval.Length length = WordyInterval.read(text);
    if (length == null || length.months() != 0) {
      throw new HgJoinException(
          "'"
              + text
              + "' is no interval of days or less. For months, write n * INTERVAL '1 month'.");
    }
    return length.millis();
  }

  private static int date(int year, int month, int day) {
    try {
      return (int) LocalDate.of(year, month, day).toEpochDay();
    } catch (DateTimeException e) {
      throw new HgJoinException(
          "MAKE_DATE has no date for " + year + "-" + month + "-" + day + ".");
    }
  }

  /** Calcite knows the patterns, but not that what stands in double quotes is plain text. */
  private static String format(LocalDateTime moment, String pattern) {
    StringBuilder text = new StringBuilder();
    boolean isQuoted = false;
    for (String part : Splitter.on('"').split(pattern)) {
      text.append(
          isQuoted || part.isEmpty()
              ? part
              : PostgresqlDateTimeFormatter.compilePattern(part)
                  .formatDateTime(moment.atZone(ZoneOffset.UTC), Locale.US));
      isQuoted = !isQuoted;
    }
    return text.toString();
  }

  private static String unit(String written) {
    String unit = written.toLowerCase(Locale.ROOT);
    return unit.endsWith("s") ? unit.substring(0, unit.length() - 1) : unit;
  }

  private static LocalDateTime truncate(String unit, LocalDateTime moment) {
    LocalDateTime day = moment.truncatedTo(ChronoUnit.DAYS);
    return switch (unit(unit)) {
      case "millisecond", "microsecond" -> moment;
      case "second" -> moment.truncatedTo(ChronoUnit.SECONDS);
      case "minute" -> moment.truncatedTo(ChronoUnit.MINUTES);
      case "hour" -> moment.truncatedTo(ChronoUnit.HOURS);
      case "day" -> day;
      case "week" -> day.with(DayOfWeek.MONDAY);
      case "month" -> day.withDayOfMonth(1);
      case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case "year" -> day.withDayOfYear(1);
      case "decade" -> day.withDayOfYear(1).minusYears(day.getYear() % 10);
      case "century" -> day.withDayOfYear(1).minusYears((day.getYear() - 1) % 100);
      default -> throw unknown("DATE_TRUNC", unit);
    };
  }

  private static double part(String unit, LocalDateTime moment) {
    return switch (unit(unit)) {
      case "epoch" -> millis(moment) / 1000.0;
      case "second" -> Math.floorMod(millis(moment), 60_000) / 1000.0;
      case "minute" -> moment.getMinute();
      case "hour" -> moment.getHour();
      case "day" -> moment.getDayOfMonth();
      case "dow" -> moment.getDayOfWeek().getValue() % 7;
      case "isodow" -> moment.getDayOfWeek().getValue();
      case "doy" -> moment.getDayOfYear();
      case "week" -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case "month" -> moment.getMonthValue();
      case "quarter" -> moment.get(IsoFields.QUARTER_OF_YEAR);
      case "year" -> moment.getYear();
      case "isoyear" -> moment.get(IsoFields.WEEK_BASED_YEAR);
      default -> throw unknown("DATE_PART", unit);
    };
  }

  private static double partOfSpan(String unit, long millis) {
    Duration span = Duration.ofMillis(Math.abs(millis));
    return Long.signum(millis)
        * switch (unit(unit)) {
          case "epoch" -> span.toMillis() / 1000.0;
          case "second" -> span.toMillis() % 60_000 / 1000.0;
          case "minute" -> span.toMinutesPart();
          case "hour" -> span.toHoursPart();
          case "day" -> (double) span.toDays();
          default -> throw unknown("DATE_PART of an interval", unit);
        };
  }

  private static HgJoinException unknown(String function, String unit) {
    return new HgJoinException(function + " does not know the unit '" + unit + "'.");
  }

  /** Each is a step past the one before, so a day that a short month cuts stays cut. */
  private static List<Long> months(LocalDateTime first, LocalDateTime last, int step) {
    NumberRoutines.checkStep(step);
    return Stream.iterate(
            first,
            each -> step > 0 ? !each.isAfter(last) : !each.isBefore(last),
            each -> each.plusMonths(step))
        .map(DateRoutines::millis)
        .toList();
  }
}
