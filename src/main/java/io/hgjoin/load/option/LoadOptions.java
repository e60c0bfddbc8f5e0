package io.hgjoin.load.option;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to read a source. A null stands for "find out from the source". Equal options give equal
 * graphs.
 *
 * @param separator a blank stands for any run of blanks and tabs
 * @param decimal {@code point} or {@code comma}
 * @param dates {@code dmy}, {@code mdy} or {@code ymd}
 */
public record LoadOptions(
    @Nullable Format format,
    @Nullable Path dtd,
    @Nullable Path xsd,
    @Nullable List<XmlRule> ids,
    @Nullable List<XmlRule> references,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Boolean header,
    @Nullable Boolean undirected,
    @Nullable String decimal,
    @Nullable String dates,
    boolean infersTypes,
    boolean strict) {

  /** The keys that {@link #parse} reads. */
  public static final List<String> KEYS =
      List.of(
          "format",
          "dtd",
          "xsd",
          "ids",
          "references",
          "encoding",
          "separator",
          "header",
          "undirected",
          "decimal",
          "dates",
          "types",
          "strict");

  /** No option set. */
  public static final LoadOptions DEFAULT = parse(Map.of());

  /** Reads the {@link #KEYS}, and leaves other keys to their owners. */
  public static LoadOptions parse(Map<String, String> values) {
    List<String> types = List.of("infer", "text");
    return new LoadOptions(
        read(values, "format", LoadOptions::parseFormat),
        read(values, "dtd", value -> parsePath("dtd", value)),
        read(values, "xsd", value -> parsePath("xsd", value)),
        read(values, "ids", XmlRule::parseIds),
        read(values, "references", XmlRule::parseReferences),
        read(values, "encoding", LoadOptions::parseCharset),
        read(values, "separator", LoadOptions::parseSeparator),
        flag(values, "header"),
        flag(values, "undirected"),
        word(values, "decimal", List.of("point", "comma")),
        word(values, "dates", List.of("dmy", "mdy", "ymd")),
        choice("types", values.getOrDefault("types", "infer"), types) == 0,
        Boolean.TRUE.equals(flag(values, "strict")));
  }

  private static <T> @Nullable T read(
      Map<String, String> values, String key, Function<String, T> parser) {
    String value = values.get(key);
    return value == null ? null : parser.apply(value);
  }

  private static @Nullable Boolean flag(Map<String, String> values, String key) {
    return read(values, key, value -> choice(key, value, List.of("true", "false")) == 0);
  }

  private static @Nullable String word(Map<String, String> values, String key, List<String> known) {
    return read(values, key, value -> known.get(choice(key, value, known)));
  }

  private static Format parseFormat(String value) {
    List<String> names = Arrays.stream(Format.values()).map(Format::toString).toList();
    return Format.values()[choice("format", value, names)];
  }

  private static int choice(String key, String value, List<String> known) {
    int place = known.indexOf(value.strip().toLowerCase(Locale.ROOT));
    if (place < 0) {
      throw unknown(
          key,
          value,
          "Use one of " + String.join(", ", known) + "." + ClosestName.suggestion(value, known));
    }
    return place;
  }

  private static Path parsePath(String key, String value) {
    try {
      return Path.of(value);
    } catch (InvalidPathException e) {
      throw unknown(key, value, "Give the path of a file.");
    }
  }

  private static Charset parseCharset(String value) {
    try {
      return Charset.forName(value.strip());
    } catch (IllegalArgumentException e) {
      throw unknown(
          "encoding",
          value,
          "Use a name such as UTF-8 or windows-1252."
              + ClosestName.suggestion(value, Charset.availableCharsets().keySet()));
    }
  }

  private static Character parseSeparator(String value) {
    String separator =
        switch (value.toLowerCase(Locale.ROOT)) {
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "pipe" -> "|";
          default -> value;
        };
    if (separator.length() != 1 || "\"\r\n".contains(separator)) {
      throw unknown(
          "separator",
          value,
          "Use one character other than a quote, or tab, space, comma, semicolon or pipe.");
    }
    return separator.charAt(0);
  }

  private static HgJoinException unknown(String key, String value, String wayOut) {
    return new HgJoinException("Unknown value '" + value + "' for option '" + key + "'. " + wayOut);
  }
}
