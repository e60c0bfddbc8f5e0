package io.hgjoin.explorer.client;

import static java.util.stream.Collectors.joining;

import io.hgjoin.sql.HgJoinParser;
import java.io.StringReader;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;

/** Spells names and values in SQL. Text from a graph or a URL enters a statement only here. */
public final class SqlText {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
  private static final SqlAbstractParserImpl.Metadata GRAMMAR =
      HgJoinParser.FOR_OUR_DRIVER.getParser(new StringReader("")).getMetadata();

  private SqlText() {}

  /** A table's or a column's name, in quotes only if it needs them. */
  public static String name(String name) {
    boolean isPlain =
        PLAIN.matcher(name).matches() && !GRAMMAR.isReservedWord(name.toUpperCase(Locale.ROOT));
    return isPlain ? name : quoted(name, "\"");
  }

  public static String literal(String text) {
    return quoted(text, "'");
  }

  public static String literals(Collection<String> texts) {
    return texts.stream().map(SqlText::literal).collect(joining(", "));
  }

  public static String numbers(Collection<Integer> numbers) {
    return numbers.stream().map(String::valueOf).collect(joining(", "));
  }

  /** What follows LIKE to find this text anywhere in another. */
  public static String containing(String text) {
    if (!text.contains("%") && !text.contains("_") && !text.contains("\\")) {
      return literal("%" + text + "%");
    }
    return literal("%" + text.replaceAll("[%_!]", "!$0") + "%") + " ESCAPE '!'";
  }

  /** Control characters are escaped, since a name cannot hold them all, nor an editor keep them. */
  private static String quoted(String text, String quote) {
    String doubled = text.replace(quote, quote + quote);
    if (!CONTROL.matcher(text).find()) {
      return quote + doubled + quote;
    }
    String escaped =
        CONTROL
            .matcher(doubled.replace("\\", "\\005c"))
            .replaceAll(found -> "\\\\%04x".formatted((int) found.group().charAt(0)));
    return "U&" + quote + escaped + quote;
  }
}
