package io.hgjoin.load.notation;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** NetworkX's edge lists, whose rows end in a Python dictionary: {@code a b {'weight': 2}}. */
public final class NetworkxReader implements FormatReader {
  /** What NumPy prints around a number. */
  private static final Pattern CALL = Pattern.compile("[\\w.]++\\(([^()]*+)\\)");

  @Override
  public List<Format> formats() {
    return List.of(Format.NETWORKX);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.startsWith("[^{\"\\r\\n]+[ \\t,;|]\\{(\\}[ \\t]*+(\\R|$)|'[^']*+' ?:)")
        && !head.isJson();
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.NETWORKX);
    KeyedGraph graph = new KeyedGraph(file, loading);
    graph.declare(KeyedGraph.VERTEX);
    TextCursor.read(
        file,
        cursor -> {
          for (cursor.skipBlanks(); cursor.peek() != TextCursor.END; cursor.skipBlanks()) {
            String ends = cursor.takeWhile(c -> c != '{' && c != '\n' && c != '\r');
            List<String> names = split(ends, cursor.peek() == '{');
            if (names.size() != 2) {
              throw cursor.error(
                  "a row needs two nodes before its dictionary, and has "
                      + ProblemLog.quote(ends)
                      + ". If names hold blanks, write the file with another delimiter.");
            }
            Fields values = cursor.skip('{') ? dictionary(cursor) : new Fields(cursor.line());
            names.forEach(name -> graph.vertex(name, cursor.line()));
            graph.link(names.get(0), names.get(1), false, values);
          }
        });
    graph.finish("the first two cells", "first cell -> second");
  }

  /** The delimiter is what stands before the dictionary. A name may be a tuple, as in a grid. */
  private static List<String> split(String ends, boolean hasDictionary) {
    String text = ends.replaceFirst(" ++$", "");
    char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    String delimiter = hasDictionary && "\t,;|".indexOf(last) >= 0 ? "[" + last + "]" : "\\s+";
    return Stream.of(text.split(delimiter + "(?![^()]*+\\))", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static Fields dictionary(TextCursor cursor) {
    Fields fields = new Fields(cursor.line());
    while (!closes(cursor, '}')) {
      String name = Scalar.of(value(cursor)).text();
      cursor.takeWhile(c -> c == ' ');
      if (!cursor.skip(':')) {
        throw cursor.error(
            "the dictionary lacks a ':' after " + ProblemLog.quote(name) + ". Fix the file.");
      }
      fields.put(name, value(cursor));
    }
    return fields;
  }

  private static Object value(TextCursor cursor) {
    cursor.takeWhile(c -> c == ' ');
    int first = cursor.peek();
    if (first == '\'' || first == '"') {
      return string(cursor, cursor.next());
    }
    int bracket = "{[(".indexOf(first);
    if (bracket < 0) {
      return word(cursor);
    }
    cursor.next();
    cursor.descend();
    Object value = bracket == 0 ? dictionary(cursor) : list(cursor, "}])".charAt(bracket));
    cursor.ascend();
    return value;
  }

  private static List<Object> list(TextCursor cursor, char end) {
    List<Object> items = new ArrayList<>();
    while (!closes(cursor, end)) {
      items.add(value(cursor));
    }
    return items;
  }

  private static boolean closes(TextCursor cursor, char end) {
    cursor.takeWhile(c -> c == ' ' || c == ',');
    return cursor.skip(end);
  }

  private static Scalar word(TextCursor cursor) {
    String word = cursor.takeWhile(c -> c > ' ' && ",:}])(".indexOf(c) < 0);
    if (word.isEmpty()) {
      throw cursor.error("the dictionary is not closed, or lacks a value. Fix the file.");
    }
    if (cursor.peek() == '(') {
      word += cursor.takeWhile(c -> c != ')' && c != '\n') + (cursor.skip(')') ? ")" : "");
      Matcher call = CALL.matcher(word);
      word = word.startsWith("np.") && call.matches() ? call.group(1).replace("'", "") : word;
    }
    return switch (word) {
      case "True", "np.True_", "False", "np.False_" -> Scalar.of(word.contains("True"));
      case "None", "nan" -> Scalar.untyped("");
      default -> Scalar.untyped(word);
    };
  }

  private static Scalar string(TextCursor cursor, int quote) {
    StringBuilder text = new StringBuilder();
    for (int c = cursor.next(); c != quote; c = cursor.next()) {
      if (c == TextCursor.END || c == '\n') {
        throw cursor.error("a quote is not closed. Close it.");
      }
      TextCursor.append(text, c == '\\' ? escape(cursor) : c);
    }
    return Scalar.text(text.toString());
  }

  private static int escape(TextCursor cursor) {
    int c = cursor.next();
    int code = 0;
    for (int digits = c == 'x' ? 2 : c == 'u' ? 4 : 0; digits > 0; digits--) {
      code = code * 16 + Math.max(0, Character.digit(cursor.next(), 16));
    }
    return c == 'x' || c == 'u' ? code : c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
  }
}
