package io.hgjoin.load.table;

import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates with their day, month and year in any usual order, and perhaps a time of day. */
final class DateSpelling {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|\\p{Alpha}{3,9})(\\. ?|[-/ ])(\\d{1,2}|\\p{Alpha}{3,9})(?:\\2|\\.?,? )(\\d{1,4})"
              + "(?:(T|,? )(\\d{1,2})(:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?) ?([AaPp][Mm])?)?");

  /** As in Excel, a year of two digits below this lies in the 2000s. */
  private static final int PIVOT = 30;

  private DateSpelling() {}

  /** The readings that the option {@code dates} leaves. A short year is read only when asked. */
  static List<Spellings.Reading> readings(@Nullable String given) {
    List<Spellings.Reading> readings = new ArrayList<>();
    for (String order : List.of("ymd", "dmy", "mdy")) {
      readings.add(
          new Spellings.Reading(
              "dates=" + order, value -> clean(value, order, given, false), false));
      if (given == null || given.equals(order)) {
        readings.add(
            new Spellings.Reading(
                "dates=" + order, value -> clean(value, order, given, true), given == null));
      }
    }
    return readings;
  }

  /** Whether a value starts as a clean date does; quick, as most dates are clean. */
  static boolean isIso(String value) {
    return value.length() >= 10
        && value.charAt(4) == '-'
        && value.charAt(7) == '-'
        && Character.isDigit(value.charAt(9))
        && (value.length() < 14 || value.charAt(13) == ':')
        && !value.endsWith("M");
  }

  private static @Nullable String clean(
      String value, String tried, @Nullable String given, boolean takesShortYears) {
    Matcher parts = DATE.matcher(value);
    if (!parts.matches()) {
      return null;
    }
    List<String> fields = List.of(parts.group(1), parts.group(3), parts.group(4));
    // A leading year, or a month's name beside a full year, leaves no doubt of the order.
    boolean isYearFirst = fields.get(0).length() == 4 && isDigits(fields.get(0));
    String order =
        isYearFirst
            ? "ymd"
            : !isDigits(fields.get(0))
                ? "mdy"
                : !isDigits(fields.get(1)) && fields.get(2).length() == 4 ? "dmy" : tried;
    String year = fields.get(order.indexOf('y'));
    String month = fields.get(order.indexOf('m'));
    String day = fields.get(order.indexOf('d'));
    boolean isNamed = !isDigits(month);
    boolean hasDots = parts.group(2).startsWith(".");
    // Nobody puts the month first between dots, and 1.2.10 is a version.
    boolean isUsual = given != null ? given.equals(order) : !(hasDots && order.equals("mdy"));
    boolean isShort =
        takesShortYears
            && year.length() == 2
            && (!hasDots || value.matches("\\d\\d\\.\\d\\d\\..*"));
    if (!(isUsual || isNamed || isYearFirst)
        || (year.length() != 4 && !isShort)
        || !isDigits(year + day)
        || day.length() > 2
        || (parts.group(2).equals(" ") && !isNamed)) {
      return null;
    }
    int number = Integer.parseInt(year);
    int fullYear = year.length() == 4 ? number : number + (number < PIVOT ? 2000 : 1900);
    int monthNumber = isNamed ? monthNamed(month) : Integer.parseInt(month);
    int dayNumber = Integer.parseInt(day);
    if (fullYear < 1000
        || monthNumber < 1
        || monthNumber > 12
        || dayNumber < 1
        || dayNumber > LocalDate.of(fullYear, monthNumber, 1).lengthOfMonth()) {
      return null;
    }
    return LocalDate.of(fullYear, monthNumber, dayNumber) + time(parts);
  }

  private static String time(Matcher parts) {
    if (parts.group(6) == null) {
      return "";
    }
    int hour = Integer.parseInt(parts.group(6));
    if (parts.group(8) != null) {
      hour = hour % 12 + (parts.group(8).equalsIgnoreCase("pm") ? 12 : 0);
    }
    return (parts.group(5).equals("T") ? "T" : " ")
        + (hour < 10 ? "0" : "")
        + hour
        + parts.group(7);
  }

  private static int monthNamed(String name) {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static boolean isDigits(String text) {
    return text.chars().allMatch(Character::isDigit);
  }
}
