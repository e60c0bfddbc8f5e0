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
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/**
 * The Graph Modelling Language: lists of keys and values, in which a graph is undirected by
 * default.
 */
public final class GmlReader implements FormatReader {
  private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.:-]*+");

  @Override
  public List<Format> formats() {
    return List.of(Format.GML);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.startsWith("(\\w++\\s++(\"[^\"]*+\"|[\\d.]++)\\s++){0,9}graph\\s*+\\[")
        || (head.isAlone() && head.isNamed("gml"));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.GML);
    TextCursor.read(
        file,
        cursor -> {
          boolean hasGraph = false;
          for (cursor.skipBlanks(); cursor.peek() != TextCursor.END; cursor.skipBlanks()) {
            if (key(cursor).equals("graph") && cursor.skip('[')) {
              hasGraph = true;
              readGraph(cursor, new KeyedGraph(file, loading));
            } else {
              value(cursor);
            }
          }
          if (!hasGraph) {
            throw cursor.error("GML needs 'graph [ ... ]', and this file has none.");
          }
        });
  }

  private static void readGraph(TextCursor cursor, KeyedGraph graph) {
    graph.declare(KeyedGraph.VERTEX);
    // Edges wait until the direction is known, which is nearly always first.
    List<Fields> waiting = new ArrayList<>();
    Boolean isDirected = null;
    while (!endsList(cursor)) {
      String key = key(cursor);
      Object value = value(cursor);
      if (key.equals("directed")) {
        isDirected = Scalar.of(value).text().matches("(?i)1|true");
      } else if (key.equals("node") && value instanceof Fields node) {
        graph.add(KeyedGraph.VERTEX, node.take("id"), node);
      } else if (key.equals("edge") && value instanceof Fields edge) {
        if (isDirected == null) {
          waiting.add(edge);
        } else {
          link(graph, edge, isDirected);
        }
      }
    }
    for (Fields edge : waiting) {
      link(graph, edge, Boolean.TRUE.equals(isDirected));
    }
    graph.finish("node id", "edge source -> target");
  }

  private static void link(KeyedGraph graph, Fields edge, boolean isDirected) {
    String from = edge.take("source");
    String to = edge.take("target");
    // Gephi gives each edge a direction of its own.
    String own = edge.take("directed");
    if (from == null || to == null) {
      graph.note(
          ProblemLog.Kind.NULL_ENDPOINT,
          edge.line(),
          "the edge has no " + (from == null ? "source." : "target."));
    } else {
      graph.link(from, to, own == null ? !isDirected : own.equals("0"), edge);
    }
  }

  private static boolean endsList(TextCursor cursor) {
    cursor.skipBlanks();
    if (cursor.peek() == TextCursor.END) {
      throw cursor.error("the file ends before a '[' is closed. Close it.");
    }
    return cursor.skip(']');
  }

  private static String key(TextCursor cursor) {
    String key = word(cursor);
    if (!KEY.matcher(key).matches()) {
      throw cursor.error(
          "GML needs a key here, and has "
              + ProblemLog.quote(key.isEmpty() ? Character.toString(cursor.next()) : key)
              + ". Fix the file.");
    }
    cursor.skipBlanks();
    return key;
  }

  private static Object value(TextCursor cursor) {
    if (cursor.skip('[')) {
      cursor.descend();
      Fields fields = new Fields(cursor.line());
      while (!endsList(cursor)) {
        fields.add(key(cursor), value(cursor));
      }
      cursor.ascend();
      return fields;
    }
    if (cursor.skip('"')) {
      String text = cursor.takeWhile(c -> c != '"');
      if (!cursor.skip('"')) {
        throw cursor.error("the file ends before a quote is closed. Close it.");
      }
      return Scalar.text(text.contains("&") ? Parser.unescapeEntities(text, true) : text);
    }
    String word = word(cursor);
    if (word.isEmpty()) {
      throw cursor.error("a key has no value. Give it one.");
    }
    // NetworkX writes 1.E-05, and NAN for a missing number.
    return Scalar.untyped(
        word.equalsIgnoreCase("NAN") ? "" : word.replaceFirst("^\\+|(?<=\\d)\\.(?=[eE]|$)", ""));
  }

  private static String word(TextCursor cursor) {
    return cursor.takeWhile(c -> c > ' ' && c != '[' && c != ']' && c != '"');
  }
}
