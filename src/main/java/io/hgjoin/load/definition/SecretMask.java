package io.hgjoin.load.definition;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The passwords, tokens and keys that a driver's messages must not show. */
final class SecretMask {
  private static final String VALUE = "\\s*+=\\s*+(\\{.*?}(?!})|'[^']*+'|[^;&]++)";
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)(?:password\\d?|passwd|pwd)" + VALUE);
  private static final Pattern TOKEN =
      Pattern.compile("(?i)(?:secret|token|passphrase|(?:api|access|private)_?key)" + VALUE);

  /** As in {@code //user:password@host}, where what follows the colon is no port. */
  private static final Pattern BEFORE_HOST =
      Pattern.compile("//[^/?;:\\[]*+:(?!\\d++(?:[,;?]|/[^/@]*+(?:$|[?;])|/[^/@?]*+\\?))(.+)@");

  /** As in Oracle's {@code thin:user/password@host}. */
  private static final Pattern AFTER_SLASH = Pattern.compile(":[^/:@]++/(?!/)([^?]+)@");

  private static final int SHORTEST_PIECE = 3;

  private final List<Pattern> hidden = new ArrayList<>();

  /** The secrets that stand in a URL. */
  static List<String> in(String url) {
    List<String> found = new ArrayList<>();
    for (Pattern pattern : List.of(PASSWORD, TOKEN, BEFORE_HOST, AFTER_SLASH)) {
      pattern.matcher(url).results().forEach(match -> found.add(match.group(1)));
    }
    return found;
  }

  static boolean hasPassword(String url) {
    return PASSWORD.matcher(url).find() || BEFORE_HOST.matcher(url).find();
  }

  /** The text without its percent escapes; null if one is malformed. */
  static @Nullable String decode(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Hides the secrets in a URL, and their pieces: a driver may cut one at any mark. */
  SecretMask addFrom(String url) {
    in(url).forEach(this::addWithPieces);
    return this;
  }

  void addWithPieces(String secret) {
    add(secret);
    String decoded = decode(secret);
    if (decoded != null) {
      add(decoded);
    }
    for (String piece :
        (secret + " " + (decoded == null ? "" : decoded)).split("[\\s\\p{Punct}]", -1)) {
      if (piece.length() >= SHORTEST_PIECE) {
        hide("(?<!\\p{Alnum})" + Pattern.quote(piece) + "(?!\\p{Alnum})");
      }
    }
  }

  void add(String secret) {
    if (!secret.isEmpty()) {
      hide(Pattern.quote(secret));
    }
  }

  /** The message with {@code ***} for each run of hidden text, in any letter case. */
  String redact(String message) {
    BitSet isHidden = new BitSet();
    for (Pattern pattern : hidden) {
      Matcher match = pattern.matcher(message);
      while (match.find()) {
        isHidden.set(match.start(), match.end());
      }
    }
    StringBuilder safe = new StringBuilder();
    int shown = 0;
    for (int run = isHidden.nextSetBit(0); run >= 0; run = isHidden.nextSetBit(shown)) {
      safe.append(message, shown, run).append("***");
      shown = isHidden.nextClearBit(run);
    }
    return safe.append(message, shown, message.length()).toString();
  }

  private void hide(String regex) {
    hidden.add(Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
  }
}
