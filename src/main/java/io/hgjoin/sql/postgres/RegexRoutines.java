package io.hgjoin.sql.postgres;

import static io.hgjoin.sql.postgres.Overload.strict;
import static io.hgjoin.sql.postgres.Shape.BOOLEAN;
import static io.hgjoin.sql.postgres.Shape.TEXT;
import static io.hgjoin.sql.postgres.Shape.TEXTS;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.UncheckedExecutionException;
import io.hgjoin.graph.HgJoinException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.SqlFunctions;
import org.jspecify.annotations.Nullable;

/** Regular expressions. Java runs them, once the spellings that it lacks are translated. */
final class RegexRoutines {
  private static final Pattern FOREIGN =
      Pattern.compile("\\\\.|\\[:([a-z]+):]|\\[\\^?|]|\\$", Pattern.DOTALL);
  private static final LoadingCache<List<String>, Pattern> COMPILED =
      CacheBuilder.newBuilder()
          .maximumSize(256)
          .build(CacheLoader.from(key -> compile(key.get(0), key.get(1))));

  private static final SqlFunctions.LikeFunction LIKE = new SqlFunctions.LikeFunction();

  private RegexRoutines() {}

  static List<Overload> all() {
    return List.of(
        strict("~", BOOLEAN, x -> matcher(x, "").find(), TEXT, TEXT),
        strict("~*", BOOLEAN, x -> matcher(x, "i").find(), TEXT, TEXT),
        strict("!~", BOOLEAN, x -> !matcher(x, "").find(), TEXT, TEXT),
        strict("!~*", BOOLEAN, x -> !matcher(x, "i").find(), TEXT, TEXT),
        strict("SUBSTRING", TEXT, x -> firstGroup(matcher(x, "")), TEXT, TEXT),
        likeAny("LIKE", LIKE::like, true),
        likeAny("LIKE", LIKE::like, false),
        likeAny("ILIKE", LIKE::ilike, true),
        likeAny("ILIKE", LIKE::ilike, false),
        strict("REGEXP_LIKE", BOOLEAN, x -> matcher(x, "").find(), TEXT, TEXT),
        strict("REGEXP_LIKE", BOOLEAN, x -> matcher(x, (String) x[2]).find(), TEXT, TEXT, TEXT),
        strict("REGEXP_REPLACE", TEXT, x -> replace(x, ""), TEXT, TEXT, TEXT),
        strict("REGEXP_REPLACE", TEXT, x -> replace(x, (String) x[3]), TEXT, TEXT, TEXT, TEXT),
        strict("REGEXP_MATCH", TEXTS, x -> groups(matcher(x, "")), TEXT, TEXT),
        strict("REGEXP_MATCH", TEXTS, x -> groups(matcher(x, (String) x[2])), TEXT, TEXT, TEXT),
        strict(
            "REGEXP_SPLIT_TO_ARRAY", TEXTS, x -> split((String) x[0], matcher(x, "")), TEXT, TEXT));
  }

  private static Overload likeAny(String name, BiPredicate<String, String> like, boolean any) {
    return ArrayRoutines.quantified(
        name + (any ? " ANY" : " ALL"),
        (text, pattern) -> like.test((String) text, (String) pattern),
        any,
        TEXT,
        TEXTS);
  }

  private static @Nullable String firstGroup(Matcher match) {
    return match.find() ? match.group(Math.min(1, match.groupCount())) : null;
  }

  /** Of the first operand, for the pattern in the second. */
  private static Matcher matcher(Object[] operands, String flags) {
    try {
      return COMPILED
          .getUnchecked(List.of((String) operands[1], flags))
          .matcher((String) operands[0]);
    } catch (UncheckedExecutionException e) {
      throw e.getCause() instanceof HgJoinException refusal ? refusal : e;
    }
  }

  private static Pattern compile(String pattern, String flags) {
    if (!flags.matches("[gic]*")) {
      throw new HgJoinException(
          "The flags '" + flags + "' are not supported: only g, i and c are.");
    }
    boolean anyCase = flags.lastIndexOf('i') > flags.lastIndexOf('c');
    try {
      return Pattern.compile(
          translate(pattern),
          Pattern.DOTALL | (anyCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0));
    } catch (PatternSyntaxException e) {
      throw new HgJoinException(
          "'%s' is no regular expression: %s.".formatted(pattern, e.getDescription()));
    }
  }

  private static String translate(String pattern) {
    StringBuilder java = new StringBuilder();
    boolean inClass = false;
    Matcher token = FOREIGN.matcher(pattern);
    while (token.find()) {
      String written = token.group();
      String named = token.group(1);
      String same =
          switch (written) {
            case "\\y" -> "\\b";
            case "\\Y" -> "\\B";
            case "\\m" -> "\\b(?=\\w)";
            case "\\M" -> "\\b(?<=\\w)";
            case "\\Z" -> "\\z";
            case "[:xdigit:]" -> "\\p{XDigit}";
            case "$" -> inClass ? written : "\\z";
            case "[", "[^" -> inClass ? "\\" + written : written;
            default ->
                named == null
                    ? written
                    : "\\p{" + Character.toUpperCase(named.charAt(0)) + named.substring(1) + "}";
          };
      inClass = written.startsWith("[") || (inClass && !written.equals("]"));
      token.appendReplacement(java, Matcher.quoteReplacement(same));
    }
    return token.appendTail(java).toString();
  }

  private static String replace(Object[] operands, String flags) {
    Matcher matcher = matcher(operands, flags);
    Function<MatchResult, String> expansion =
        match -> Matcher.quoteReplacement(expand((String) operands[2], match));
    return flags.contains("g") ? matcher.replaceAll(expansion) : matcher.replaceFirst(expansion);
  }

  /** A backslash leads a group's number, an ampersand for the whole match, or a backslash. */
  private static String expand(String replacement, MatchResult match) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < replacement.length()) {
      char next = replacement.charAt(at++);
      int group =
          next == '\\' && at < replacement.length()
              ? "&123456789\\".indexOf(replacement.charAt(at))
              : -1;
      at += group < 0 ? 0 : 1;
      if (group < 0 || group > 9) {
        text.append(next);
      } else if (group <= match.groupCount()) {
        text.append(Objects.requireNonNullElse(match.group(group), ""));
      }
    }
    return text.toString();
  }

  private static @Nullable List<String> groups(Matcher match) {
    return match.find()
        ? IntStream.rangeClosed(Math.min(1, match.groupCount()), match.groupCount())
            .mapToObj(match::group)
            .toList()
        : null;
  }

  /** An empty match splits nothing at either end, nor right after another. */
  private static List<String> split(String text, Matcher match) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    while (match.find()) {
      if (match.start() < text.length() && match.end() > start) {
        parts.add(text.substring(start, match.start()));
        start = match.end();
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
