package io.hgjoin.jdbc.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps passwords out of messages. They reach us in an inline model, in another driver's URL that
 * was given as a source, and in the errors of other adapters' drivers.
 */
public final class Redaction {
  private static final String MASK = "***";
  private static final String KEY = "(?:password|passwd|pwd|secret|token|api_?key|access_?key)";

  /** In each, the last group that matched is the secret. */
  private static final List<Pattern> SECRETS =
      List.of(
          // A member of JSON or YAML, in any quotes: "jdbcPassword": "secret"
          Pattern.compile(
              "(?i)"
                  + KEY
                  + "[\"']*+\\s*+(?::\\s*+|=)"
                  + "(?:\"++((?:[^\"\\\\]|\\\\.)++)|'++((?:[^'\\\\]|\\\\.)++))"),
          Pattern.compile("(?i)" + KEY + "[\"']*+:\\s++([^\\s\"',}]++)"),
          // A parameter of a URL: password=secret
          Pattern.compile("(?i)" + KEY + "=([^\\s;&\"']++)"),
          // The start of a URL, also once a Path has dropped a slash: //user:secret@host
          Pattern.compile(":/{1,2}+[^\\s/:@]*+:([^\\s]+)@"),
          Pattern.compile("(?i)jdbc:oracle:\\w++:[^\\s/@]++/([^\\s@]++)@"));

  private final List<String> secrets = new ArrayList<>();

  /** Knows the secrets that stand in what a user wrote, and so finds them in any other place. */
  public Redaction(List<String> written) {
    for (String text : written) {
      for (Pattern pattern : SECRETS) {
        pattern.matcher(text).results().forEach(found -> add(found.group(secretGroup(found))));
      }
    }
    secrets.sort(Comparator.comparingInt(String::length).reversed());
  }

  private void add(String secret) {
    secrets.add(secret);
    if (secret.matches("([^%]++|%\\p{XDigit}{2})*+")) {
      secrets.add(URLDecoder.decode(secret, UTF_8));
    }
  }

  /** The text without the known secrets. One inside a longer word is left, as it is chance. */
  public String apply(String text) {
    String safe = text;
    for (String secret : secrets) {
      safe = safe.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(secret) + "(?!\\p{Alnum})", MASK);
    }
    return safe;
  }

  /** The text without whatever has the look of a secret. */
  public static String byLook(String text) {
    String safe = text;
    for (Pattern pattern : SECRETS) {
      Matcher matcher = pattern.matcher(safe);
      String whole = safe;
      safe =
          matcher.replaceAll(
              found -> {
                int group = secretGroup(found);
                return Matcher.quoteReplacement(
                    whole.substring(found.start(), found.start(group))
                        + MASK
                        + whole.substring(found.end(group), found.end()));
              });
    }
    return safe;
  }

  /** Whether a log of this exception, with its causes, would show a secret. */
  public boolean isLeakedBy(Throwable thrown) {
    String trace = Throwables.getStackTraceAsString(thrown);
    return !byLook(apply(trace)).equals(trace);
  }

  private static int secretGroup(MatchResult found) {
    return found.group(1) != null ? 1 : 2;
  }
}
