package io.hgjoin.sql.postgres;

import static io.hgjoin.sql.postgres.Overload.lenient;
import static io.hgjoin.sql.postgres.Overload.strict;
import static io.hgjoin.sql.postgres.Shape.BOOLEAN;
import static io.hgjoin.sql.postgres.Shape.INT;
import static io.hgjoin.sql.postgres.Shape.PRINTED;
import static io.hgjoin.sql.postgres.Shape.TEXT;
import static io.hgjoin.sql.postgres.Shape.TEXTS;

import com.google.common.base.Splitter;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.sql.function.BoxedFunction;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** The functions of text. Lengths and places count code points, from 1. */
final class TextRoutines {
  private static final Pattern FORMAT_MARK = Pattern.compile("%.?");

  private TextRoutines() {}

  static List<Overload> all() {
    return List.of(
        strict("LENGTH", INT, x -> length((String) x[0]), TEXT),
        new Overload("CONCAT", TEXT, List.of(Shape.ANY), true, call -> joiner(call, 0)),
        new Overload("CONCAT_WS", TEXT, List.of(TEXT, Shape.ANY), true, call -> joiner(call, 1)),
        new Overload("FORMAT", TEXT, List.of(TEXT, Shape.ANY), true, TextRoutines::formatter),
        strict(
            "LEFT",
            TEXT,
            x -> cut(x[0], 0, (int) x[1] < 0 ? length((String) x[0]) + (int) x[1] : (int) x[1]),
            TEXT,
            INT),
        strict(
            "RIGHT",
            TEXT,
            x ->
                cut(
                    x[0],
                    (int) x[1] < 0 ? -(long) (int) x[1] : length((String) x[0]) - (int) x[1],
                    Long.MAX_VALUE),
            TEXT,
            INT),
        strict("SUBSTR", TEXT, x -> cut(x[0], (int) x[1] - 1L, Long.MAX_VALUE), TEXT, INT),
        strict("SUBSTR", TEXT, x -> substring(x[0], (int) x[1], (int) x[2]), TEXT, INT, INT),
        strict("REPEAT", TEXT, x -> repeat((String) x[0], (int) x[1]), TEXT, INT),
        strict("REVERSE", TEXT, x -> new StringBuilder((String) x[0]).reverse().toString(), TEXT),
        strict("LPAD", TEXT, x -> pad((String) x[0], (int) x[1], " ", true), PRINTED, INT),
        strict(
            "LPAD",
            TEXT,
            x -> pad((String) x[0], (int) x[1], (String) x[2], true),
            PRINTED,
            INT,
            TEXT),
        strict("RPAD", TEXT, x -> pad((String) x[0], (int) x[1], " ", false), PRINTED, INT),
        strict(
            "RPAD",
            TEXT,
            x -> pad((String) x[0], (int) x[1], (String) x[2], false),
            PRINTED,
            INT,
            TEXT),
        strict("LTRIM", TEXT, x -> trim(x, true, false), TEXT),
        strict("LTRIM", TEXT, x -> trim(x, true, false), TEXT, TEXT),
        strict("RTRIM", TEXT, x -> trim(x, false, true), TEXT),
        strict("RTRIM", TEXT, x -> trim(x, false, true), TEXT, TEXT),
        strict("BTRIM", TEXT, x -> trim(x, true, true), TEXT),
        strict("BTRIM", TEXT, x -> trim(x, true, true), TEXT, TEXT),
        strict("STRPOS", INT, x -> position((String) x[0], (String) x[1]), TEXT, TEXT),
        strict("STARTS_WITH", BOOLEAN, x -> ((String) x[0]).startsWith((String) x[1]), TEXT, TEXT),
        strict("CHR", TEXT, x -> character((int) x[0]), INT),
        strict(
            "TRANSLATE3",
            TEXT,
            x -> translate((String) x[0], (String) x[1], (String) x[2]),
            TEXT,
            TEXT,
            TEXT),
        strict(
            "SPLIT_PART",
            TEXT,
            x -> part(split((String) x[0], (String) x[1]), (int) x[2]),
            TEXT,
            TEXT,
            INT),
        lenient(
            "STRING_TO_ARRAY",
            TEXTS,
            x -> x[0] == null ? null : split((String) x[0], (String) x[1]),
            TEXT,
            TEXT));
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The part between two places that count from 0, as far as the text has it. */
  private static String cut(Object value, long start, long end) {
    String text = (String) value;
    int first = (int) Math.max(0, Math.min(start, length(text)));
    int last = (int) Math.max(first, Math.min(end, length(text)));
    return text.substring(text.offsetByCodePoints(0, first), text.offsetByCodePoints(0, last));
  }

  private static String substring(Object text, long first, int count) {
    if (count < 0) {
      throw new HgJoinException("SUBSTR takes no negative length, such as " + count + ".");
    }
    return cut(text, first - 1, first - 1 + count);
  }

  private static String repeat(String text, int times) {
    if ((long) text.length() * times > 1 << 28) {
      throw new HgJoinException(
          "A text of " + (long) text.length() * times + " characters is too long.");
    }
    return text.repeat(Math.max(0, times));
  }

  private static String pad(String text, int width, String filler, boolean onLeft) {
    int missing = Math.max(0, width) - length(text);
    if (missing <= 0 || filler.isEmpty()) {
      return cut(text, 0, width);
    }
    String padding = cut(repeat(filler, (missing - 1) / length(filler) + 1), 0, missing);
    return onLeft ? padding + text : text + padding;
  }

  private static String trim(Object[] operands, boolean left, boolean right) {
    String text = (String) operands[0];
    String dropped = operands.length > 1 ? (String) operands[1] : " ";
    int start = 0;
    int end = text.length();
    while (left && start < end && dropped.indexOf(text.codePointAt(start)) >= 0) {
      start = text.offsetByCodePoints(start, 1);
    }
    while (right && start < end && dropped.indexOf(text.codePointBefore(end)) >= 0) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(start, end);
  }

  private static int position(String text, String sought) {
    int at = text.indexOf(sought);
    return at < 0 ? 0 : text.codePointCount(0, at) + 1;
  }

  private static String character(int code) {
    if (code == 0 || !Character.isValidCodePoint(code)) {
      throw new HgJoinException("CHR has no character for " + code + ".");
    }
    return Character.toString(code);
  }

  private static String translate(String text, String from, String to) {
    return text.codePoints()
        .mapToObj(Character::toString)
        .map(each -> from.contains(each) ? substring(to, position(from, each), 1) : each)
        .collect(Collectors.joining());
  }

  /** Without a separator, each character is a part. */
  private static List<String> split(String text, @Nullable String separator) {
    if (separator == null || text.isEmpty()) {
      return text.codePoints().mapToObj(Character::toString).toList();
    }
    return separator.isEmpty() ? List.of(text) : Splitter.on(separator).splitToList(text);
  }

  private static String part(List<String> parts, int place) {
    if (place == 0) {
      throw new HgJoinException("SPLIT_PART counts from 1, or back from -1.");
    }
    int index = place > 0 ? place - 1 : parts.size() + place;
    return index >= 0 && index < parts.size() ? parts.get(index) : "";
  }

  private static BoxedFunction.Body formatter(RexCall call) {
    List<RelDataType> types = List.copyOf(RexUtil.types(call.operands));
    return x -> {
      if (x[0] == null) {
        return null;
      }
      StringBuilder text = new StringBuilder();
      Matcher mark = FORMAT_MARK.matcher((String) x[0]);
      int next = 1;
      while (mark.find()) {
        String value = "%";
        if (mark.group().equals("%s") && next < x.length) {
          value = x[next] == null ? "" : ValueText.print(x[next], types.get(next));
          next++;
        } else if (!mark.group().equals("%%")) {
          throw new HgJoinException(
              "FORMAT takes %% and a value for each %s, which '" + x[0] + "' does not fit.");
        }
        mark.appendReplacement(text, Matcher.quoteReplacement(value));
      }
      return mark.appendTail(text).toString();
    };
  }

  /** Joins the operands from the first on that are not NULL, with the one before it if any. */
  private static BoxedFunction.Body joiner(RexCall call, int first) {
    List<RelDataType> types = List.copyOf(RexUtil.types(call.operands));
    return x -> {
      String separator = first == 0 ? "" : (String) x[0];
      if (separator == null) {
        return null;
      }
      StringJoiner text = new StringJoiner(separator);
      for (int i = first; i < x.length; i++) {
        if (x[i] != null) {
          text.add(ValueText.print(x[i], types.get(i)));
        }
      }
      return text.toString();
    };
  }
}
