package io.hgjoin.sql.parser;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The qualifier of an interval that was written with its units in its text: {@code '2 days'}. */
public final class WordyInterval extends SqlIntervalQualifier {
  private static final Pattern PART =
      Pattern.compile(
          "\\s*([-+]?)\\s*(?:(\\d+):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?|(\\d+(?:\\.\\d+)?)\\s*([a-z]+))\\s*");
  private static final long DAY = 86_400_000;
  private static final int DIGITS = 9;

  /** The length of an interval, in the two units that do not convert to each other. */
  public record Length(long months, long millis) {}

  private WordyInterval(TimeUnit first, TimeUnit last, SqlParserPos pos) {
    super(
        first,
        DIGITS,
        last,
        last == TimeUnit.SECOND ? 3 : RelDataType.PRECISION_NOT_SPECIFIED,
        pos);
  }

  /** Whether an interval is made from such a text, and is of days and less. */
  public static boolean isTimeSpan(SqlNode node) {
    if (node instanceof SqlCall call) {
      return call.getOperator().getName().equals("::INTERVAL")
          || call.getOperandList().stream().anyMatch(WordyInterval::isTimeSpan);
    } else if (node instanceof SqlNodeList list) {
      return list.stream().anyMatch(WordyInterval::isTimeSpan);
    }
    return node instanceof SqlIntervalLiteral literal
        && literal.getValueAs(SqlIntervalLiteral.IntervalValue.class).getIntervalQualifier()
            instanceof WordyInterval wordy
        && !wordy.isYearMonth();
  }

  /** The interval that a text spells; any other text is refused. */
  public static SqlLiteral literal(String text, SqlParserPos pos) {
    Length length = read(text);
    if (length == null || (length.months() != 0 && length.millis() != 0)) {
      String sentence =
          length == null
              ? "'" + text + "' is no interval. Write one such as '2 days 3 hours'."
              : "An interval cannot mix months with days or less. Add two intervals.";
      throw new CalciteContextException(
          sentence,
          new IllegalArgumentException(sentence),
          pos.getLineNum(),
          pos.getColumnNum(),
          pos.getEndLineNum(),
          pos.getEndColumnNum());
    }
    long months = Math.abs(length.months());
    long millis = Math.abs(length.millis());
    int sign = length.months() + length.millis() < 0 ? -1 : 1;
    return months != 0
        ? SqlLiteral.createInterval(
            sign,
            months / 12 + "-" + months % 12,
            new WordyInterval(TimeUnit.YEAR, TimeUnit.MONTH, pos),
            pos)
        : SqlLiteral.createInterval(
            sign,
            millis / DAY + " " + DateTimeUtils.unixTimeToString((int) (millis % DAY), 3),
            new WordyInterval(TimeUnit.DAY, TimeUnit.SECOND, pos),
            pos);
  }

  /** The length that a text spells, or null. */
  public static @Nullable Length read(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    boolean isPast = lower.endsWith(" ago");
    String parts = isPast ? lower.substring(0, lower.length() - " ago".length()) : lower;
    BigDecimal months = BigDecimal.ZERO;
    BigDecimal millis = BigDecimal.ZERO;
    Matcher part = PART.matcher(parts);
    for (int at = 0; at < Math.max(1, parts.length()); at = part.end()) {
      if (!part.region(at, parts.length()).lookingAt()) {
        return null;
      }
      Length unit = part.group(6) == null ? new Length(0, 1000) : unit(part.group(6));
      if (unit == null) {
        return null;
      }
      BigDecimal count = part.group(6) == null ? seconds(part) : new BigDecimal(part.group(5));
      count = part.group(1).equals("-") != isPast ? count.negate() : count;
      months = months.add(count.multiply(BigDecimal.valueOf(unit.months())));
      millis = millis.add(count.multiply(BigDecimal.valueOf(unit.millis())));
    }
    try {
      return new Length(
          months.intValueExact(), millis.setScale(0, RoundingMode.HALF_UP).longValueExact());
    } catch (ArithmeticException tooLongOrPartOfAMonth) {
      return null;
    }
  }

  private static BigDecimal seconds(Matcher clock) {
    return new BigDecimal(clock.group(2))
        .multiply(BigDecimal.valueOf(3600))
        .add(BigDecimal.valueOf(60 * Long.parseLong(clock.group(3))))
        .add(new BigDecimal(Objects.requireNonNullElse(clock.group(4), "0")));
  }

  private static @Nullable Length unit(String word) {
    return switch (word.length() > 2 ? word.replaceFirst("s$", "") : word) {
      case "decade" -> new Length(120, 0);
      case "year", "yr", "y" -> new Length(12, 0);
      case "month", "mon" -> new Length(1, 0);
      case "week", "w" -> new Length(0, 7 * DAY);
      case "day", "d" -> new Length(0, DAY);
      case "hour", "hr", "h" -> new Length(0, 3_600_000);
      case "minute", "min", "m" -> new Length(0, 60_000);
      case "second", "sec", "s" -> new Length(0, 1000);
      case "millisecond", "msec", "ms" -> new Length(0, 1);
      default -> null;
    };
  }
}
