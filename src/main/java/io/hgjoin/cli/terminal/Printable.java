package io.hgjoin.cli.terminal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps text from a file from driving a terminal, by spelling out its control characters. */
public final class Printable {
  private static final Pattern LAID_OUT = Pattern.compile("[^\\n\\t]+");

  private Printable() {}

  /** The text on one line. */
  public static String of(String text) {
    if (text.chars().noneMatch(Printable::isControl)) {
      return text;
    }
    StringBuilder printable = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> printable.append("\\n");
        case '\r' -> printable.append("\\r");
        case '\t' -> printable.append("\\t");
        default -> printable.append(isControl(c) ? escape(c) : String.valueOf(c));
      }
    }
    return printable.toString();
  }

  /** The text with its line breaks kept. */
  public static String lines(String text) {
    return text.lines().map(Printable::of).collect(Collectors.joining("\n"));
  }

  /** The text with its line feeds and tabs kept, for output that is already laid out. */
  public static String layout(String text) {
    return LAID_OUT.matcher(text).replaceAll(run -> Matcher.quoteReplacement(of(run.group())));
  }

  /** Besides ISO's controls: Unicode's line breaks, and the marks that reorder what is shown. */
  static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** As Java and JSON write a character. */
  static String escape(int c) {
    return String.format(Locale.ROOT, "\\u%04x", c);
  }
}
