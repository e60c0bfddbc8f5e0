package io.hgjoin.load.notation;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.util.Locale;
import java.util.Set;

/** DOT's ids, keywords and punctuation, one token ahead. */
final class DotTokens {
  private static final Set<String> KEYWORDS =
      Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");

  private final TextCursor cursor;

  /** The token: an id, or else a keyword in lower case, punctuation, or nothing at the end. */
  private String text = "";

  private boolean isId;

  DotTokens(TextCursor cursor) {
    this.cursor = cursor;
    advance();
  }

  TextCursor cursor() {
    return cursor;
  }

  boolean isId() {
    return isId;
  }

  boolean isAtEnd() {
    return is("");
  }

  boolean is(String symbol) {
    return !isId && text.equals(symbol);
  }

  /** Takes the token if it is this keyword or punctuation. */
  boolean skip(String symbol) {
    boolean isThere = is(symbol);
    if (isThere) {
      advance();
    }
    return isThere;
  }

  void expect(String symbol) {
    if (!skip(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  /** Takes an id, with any that {@code +} joins to it. */
  String id() {
    StringBuilder id = new StringBuilder();
    do {
      if (!isId) {
        throw unexpected("a name");
      }
      SourceLimit.VALUE_SIZE.check(id.append(text).length());
      advance();
    } while (skip("+"));
    return id.toString();
  }

  HgJoinException unexpected(String wanted) {
    return cursor.error(
        "DOT needs "
            + wanted
            + " here, and has "
            + (isAtEnd() ? "the end of the file" : ProblemLog.quote(text))
            + ". Fix the file.");
  }

  private void advance() {
    skipComments();
    int c = cursor.next();
    isId = true;
    if (c == '"') {
      text = quoted();
    } else if (c == '<') {
      text = html();
    } else if (c == '-' && (cursor.peek() == '>' || cursor.peek() == '-')) {
      isId = false;
      text = "-" + (char) cursor.next();
    } else if (c == '-' || c == '.' || (c >= '0' && c <= '9')) {
      text = (char) c + cursor.takeWhile(d -> d == '.' || (d >= '0' && d <= '9'));
      if (isLetter(cursor.peek())) {
        throw cursor.error(
            "a name starts with the number "
                + text
                + ", which Graphviz would read as two. Put it in quotes.");
      }
    } else if (isLetter(c)) {
      text = (char) c + cursor.takeWhile(d -> isLetter(d) || (d >= '0' && d <= '9'));
      isId = !KEYWORDS.contains(text.toLowerCase(Locale.ROOT));
      text = isId ? text : text.toLowerCase(Locale.ROOT);
    } else {
      isId = false;
      text = c == TextCursor.END ? "" : Character.toString(c);
    }
  }

  private void skipComments() {
    for (cursor.skipBlanks(); cursor.skip('/'); cursor.skipBlanks()) {
      if (cursor.skip('/')) {
        cursor.nextLine();
      } else if (cursor.skip('*')) {
        while (!(within("comment") == '*' && cursor.skip('/'))) {
          // Up to the comment's end.
        }
      } else {
        throw cursor.error("a '/' stands outside quotes. Put the name in quotes.");
      }
    }
  }

  /** Only a quote and a line break are escaped; other backslashes are left for the drawing. */
  private String quoted() {
    StringBuilder value = new StringBuilder();
    for (int c = within("quote"); c != '"'; c = within("quote")) {
      if (c != '\\') {
        if (c != '\r' || cursor.peek() != '\n') {
          TextCursor.append(value, c);
        }
      } else if (cursor.skip('"')) {
        TextCursor.append(value, '"');
      } else if (cursor.peek() == '\r' || cursor.peek() == '\n') {
        cursor.nextLine();
      } else {
        TextCursor.append(value, c);
        TextCursor.append(value, within("quote"));
      }
    }
    return value.toString();
  }

  private String html() {
    StringBuilder value = new StringBuilder();
    for (int depth = 1; ; ) {
      int c = within("'<'");
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if (depth == 0) {
        return value.toString();
      }
      TextCursor.append(value, c);
    }
  }

  private int within(String opened) {
    int c = cursor.next();
    if (c == TextCursor.END) {
      throw cursor.error("the file ends before a " + opened + " is closed. Close it.");
    }
    return c;
  }

  private static boolean isLetter(int c) {
    return c == '_' || c >= 0x80 || Character.isLetter(c);
  }
}
