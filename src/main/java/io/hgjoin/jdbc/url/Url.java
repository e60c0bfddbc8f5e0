package io.hgjoin.jdbc.url;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.graph.HgJoinException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * {@code jdbc:hgjoin:SOURCE[;key=value]...}. The source or a value may stand in single or double
 * quotes, inside which a doubled quote stands for itself.
 */
public record Url(String source, Map<String, String> options) {
  /** What each of our URLs starts with. */
  public static final String PREFIX = "jdbc:hgjoin:";

  /** Reads a URL that starts with {@link #PREFIX}. */
  public static Url parse(String url) {
    Reader reader = new Reader(url);
    String source = reader.value();
    if (source.isEmpty()) {
      throw new HgJoinException("The URL names no source. Write " + PREFIX + "FILE.");
    }
    Map<String, String> options = new LinkedHashMap<>();
    while (reader.findsOption()) {
      OptionKeys.put(options, reader.key(), reader.value());
    }
    return new Url(source, options);
  }

  /** This URL with its keys in their known spelling; a wrong key or value is an error. */
  public Url checked() {
    return new Url(source, new Settings(options).values());
  }

  @Override
  public String toString() {
    StringBuilder url = new StringBuilder(PREFIX).append(quote(source));
    options.forEach((key, value) -> url.append(';').append(key).append('=').append(quote(value)));
    return url.toString();
  }

  private static String quote(String text) {
    boolean plain =
        text.equals(text.strip()) && text.chars().noneMatch(c -> ";\"'".indexOf(c) >= 0);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static final class Reader {
    private final String url;
    private int at = PREFIX.length();

    Reader(String url) {
      this.url = url;
    }

    boolean findsOption() {
      while (at < url.length()
          && (url.charAt(at) == ';' || Character.isWhitespace(url.charAt(at)))) {
        at++;
      }
      return at < url.length();
    }

    String key() {
      int start = at;
      String option = upToSemicolon();
      int equals = option.indexOf('=');
      if (equals < 0) {
        throw new HgJoinException(
            "'%s' in the URL is not key=value. A source or a value with a ; needs quotes: \";\"."
                .formatted(shown(option)));
      }
      at = start + equals + 1;
      return option.substring(0, equals).strip();
    }

    String value() {
      int start = at;
      String plain = upToSemicolon().strip();
      if (!plain.startsWith("\"") && !plain.startsWith("'")) {
        return plain;
      }
      char quote = plain.charAt(0);
      StringBuilder value = new StringBuilder();
      at = url.indexOf(quote, start);
      do {
        int close = url.indexOf(quote, at + 1);
        if (close < 0) {
          throw new HgJoinException(
              "The URL never closes the quote in " + shown(url.substring(start)));
        }
        value.append(url, at + 1, close).append(quote);
        at = close + 1;
      } while (at < url.length() && url.charAt(at) == quote);
      String rest = upToSemicolon();
      if (!rest.isBlank()) {
        throw new HgJoinException(
            "'" + shown(rest) + "' follows a closing quote in the URL. Add a ;.");
      }
      return value.substring(0, value.length() - 1);
    }

    /** A part of a malformed URL may be the rest of a password that has a ; or a quote in it. */
    private String shown(String part) {
      return Redaction.byLook(url).equals(url) ? part : "***";
    }

    private String upToSemicolon() {
      int start = at;
      int semicolon = url.indexOf(';', start);
      at = semicolon < 0 ? url.length() : semicolon;
      return url.substring(start, at);
    }
  }
}
