package io.hgjoin.jdbc.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Turns the dates and times of SQL, which have no zone, into the instants that java.sql's classes
 * hold, and back. It goes by their calendar, which is Julian before 1582, so that a date keeps its
 * year, month and day. Not thread-safe.
 */
final class WallClock {
  private final TimeZone zone;
  private @Nullable GregorianCalendar calendar;

  WallClock(TimeZone zone) {
    this.zone = zone;
  }

  /** The clock of a caller's calendar, if there is one. */
  WallClock or(@Nullable Calendar given) {
    return given == null || given.getTimeZone().equals(zone)
        ? this
        : new WallClock(given.getTimeZone());
  }

  TimeZone zone() {
    return zone;
  }

  /** The milliseconds since 1970 at which this clock shows a time. */
  long millisAt(LocalDateTime time) {
    GregorianCalendar fields = calendar();
    fields.clear();
    fields.set(Calendar.ERA, time.get(ChronoField.ERA));
    fields.set(
        time.get(ChronoField.YEAR_OF_ERA),
        time.getMonthValue() - 1,
        time.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    fields.set(Calendar.MILLISECOND, time.get(ChronoField.MILLI_OF_SECOND));
    return fields.getTimeInMillis();
  }

  /** What this clock shows at so many milliseconds since 1970. */
  LocalDateTime timeAt(long millis) {
    GregorianCalendar fields = calendar();
    fields.setTimeInMillis(millis);
    int year = fields.get(Calendar.YEAR);
    // Adding the days lets a leap day that only the Julian calendar has become 1 March.
    return LocalDate.of(
            fields.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            fields.get(Calendar.MONTH) + 1,
            1)
        .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1)
        .atTime(
            LocalTime.of(
                    fields.get(Calendar.HOUR_OF_DAY),
                    fields.get(Calendar.MINUTE),
                    fields.get(Calendar.SECOND))
                .with(ChronoField.MILLI_OF_SECOND, fields.get(Calendar.MILLISECOND)));
  }

  /** As {@link #timeAt(long)}, but by the calendar of java.time. */
  LocalDateTime timeAt(Instant instant) {
    return LocalDateTime.ofInstant(instant, zone.toZoneId());
  }

  private GregorianCalendar calendar() {
    if (calendar == null) {
      calendar = new GregorianCalendar(zone, Locale.ROOT);
    }
    return calendar;
  }
}
