package io.hgjoin.load.sink;

import io.hgjoin.graph.ColumnType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Brings the text of a value with a declared type into the form that a column builder takes. */
public final class TypedText {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,999}+(\\.\\d{0,999}+)?|\\.\\d{1,999}+)([eE][-+]?\\d{1,3})?");
  private static final Pattern MOMENT =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:[\\d:.]++))? ?(Z|[-+][\\d:]++)?(?:\\[(.++)|)");

  private TypedText() {}

  /** The value in its type's ISO or Java form, or null if it is not of that type. */
  public static @Nullable String normalize(ColumnType type, String text, @Nullable String zone) {
    String value = text.strip();
    if (value.isEmpty()) {
      return type == ColumnType.VARCHAR ? text : "";
    }
    try {
      return switch (type) {
        case VARCHAR -> text;
        case BIGINT -> isSmallInteger(value) ? value : "" + number(value).longValueExact();
        case INTEGER -> "" + number(value).intValueExact();
        case DECIMAL -> number(value).toPlainString();
        case DOUBLE -> floating(value);
        case BOOLEAN -> truth(value);
        case DATE -> date(value);
        case TIME -> LocalTime.parse(value).toString();
        case TIMESTAMP -> moment(value, zone).toString();
      };
    } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
      return null;
    }
  }

  private static boolean isSmallInteger(String value) {
    return KeyTable.number(value) != KeyTable.NONE;
  }

  private static BigDecimal number(String value) {
    if (!NUMBER.matcher(value).matches()) {
      throw new NumberFormatException();
    }
    return new BigDecimal(value);
  }

  private static @Nullable String floating(String value) {
    if (NUMBER.matcher(value).matches()) {
      return value;
    }
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "nan" -> "NaN";
      case "inf", "+inf", "infinity", "+infinity" -> "Infinity";
      case "-inf", "-infinity" -> "-Infinity";
      default -> null;
    };
  }

  private static @Nullable String truth(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "1" -> "true";
      case "false", "f", "no", "0" -> "false";
      default -> null;
    };
  }

  private static @Nullable String date(String value) {
    LocalDateTime moment = moment(value, null);
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate().toString() : null;
  }

  /** A time with an offset or a zone becomes UTC. */
  private static LocalDateTime moment(String value, @Nullable String otherwise) {
    Matcher parts = MOMENT.matcher(value);
    if (!parts.matches()) {
      throw new DateTimeException(value);
    }
    LocalTime time = parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2));
    LocalDateTime local = LocalDate.parse(parts.group(1)).atTime(time);
    String zone =
        parts.group(3) != null
            ? parts.group(3)
            : parts.group(4) != null ? parts.group(4) : otherwise;
    return zone == null
        ? local
        : LocalDateTime.ofInstant(
            local.atZone(ZoneId.of(zone.replace("]", ""))).toInstant(), ZoneOffset.UTC);
  }
}
