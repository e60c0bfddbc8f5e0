package io.hgjoin.load.table;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers with a decimal point or comma, and with any usual mark between their thousands. */
final class NumberSpelling {
  private static final String BLANKS = " '\u2019";
  private static final Pattern ADDRESS =
      Pattern.compile("([12]\\d\\d\\.){3}[12]\\d\\d|\\d\\d?(\\.[12]\\d\\d){3}");

  private final Pattern pattern;

  private NumberSpelling(char decimal, char thousands) {
    // India groups by twos above the first thousand.
    pattern =
        Pattern.compile(
            "([-\u2212]?)(0|[1-9]\\d*|[1-9]\\d{0,2}(["
                + thousands
                + BLANKS
                + "])(?:\\d{3}\\3)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}|(?=["
                + decimal
                + "]\\d))"
                + "(?:["
                + decimal
                + "](\\d+))?([eE][-+]?\\d{1,3})?");
  }

  /** The readings that the option {@code decimal} leaves. */
  static List<Spellings.Reading> readings(@Nullable String decimal) {
    return Stream.of("point", "comma")
        .filter(mark -> decimal == null || decimal.equals(mark))
        .map(
            mark -> {
              NumberSpelling spelling =
                  mark.equals("point")
                      ? new NumberSpelling('.', ',')
                      : new NumberSpelling(',', '.');
              return new Spellings.Reading("decimal=" + mark, spelling::clean, false);
            })
        .toList();
  }

  private @Nullable String clean(String value) {
    Matcher parts = pattern.matcher(Normalizer.normalize(value, Normalizer.Form.NFKC));
    // An IP address is no number of billions.
    if (!parts.matches() || ADDRESS.matcher(value).matches()) {
      return null;
    }
    String whole =
        parts.group(3) == null && parts.group(2).indexOf(',') < 0
            ? parts.group(2)
            : parts.group(2).replaceAll("\\D", "");
    return (parts.group(1).isEmpty() ? "" : "-")
        + whole
        + (parts.group(4) == null ? "" : "." + parts.group(4))
        + requireNonNullElse(parts.group(5), "");
  }
}
