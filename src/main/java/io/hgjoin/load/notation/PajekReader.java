package io.hgjoin.load.notation;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Pajek's networks: numbered vertices, then sections of arcs, edges, lists of them, or a matrix.
 */
public final class PajekReader implements FormatReader {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
  private static final Set<String> SHAPES =
      Set.of("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman");
  private static final Set<String> SECTIONS =
      Set.of("*network", "*vertices", "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix");

  @Override
  public List<Format> formats() {
    return List.of(Format.PAJEK);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.startsWith("(?i)\\*(network|vertices)\\b");
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.PAJEK);
    TextCursor.read(file, cursor -> new Network(cursor, new KeyedGraph(file, loading)).read());
  }

  /** One network while it is read. */
  private static final class Network {
    private final TextCursor cursor;
    private final KeyedGraph graph;
    private final Map<String, String> byLabel = new HashMap<>();
    private String section = "";
    private String relation = "";
    private long count = -1;

    /** In a network of two modes, the number of vertices in the first; else 0. */
    private long firstMode;

    private long matrixCell;
    private boolean isSkipping;

    Network(TextCursor cursor, KeyedGraph graph) {
      this.cursor = cursor;
      this.graph = graph;
    }

    void read() {
      graph.declare(KeyedGraph.VERTEX);
      for (String line = cursor.nextLine(); line != null; line = cursor.nextLine()) {
        List<String> words =
            WORD.matcher(line)
                .results()
                .map(word -> requireNonNullElse(word.group(1), word.group()))
                .toList();
        if (words.isEmpty() || line.stripLeading().startsWith("%")) {
          continue;
        }
        if (line.stripLeading().startsWith("*")) {
          begin(words);
        } else if (!isSkipping) {
          row(words);
        }
      }
      if (count < 0) {
        throw cursor.error("a Pajek network needs a line '*Vertices N', and this file has none.");
      }
      graph.addNumbered(count);
      graph.finish("*Vertices", "*Arcs and *Edges");
    }

    private void begin(List<String> words) {
      section = words.get(0).toLowerCase(Locale.ROOT);
      boolean isAnother = count >= 0 && (section.equals("*network") || section.equals("*vertices"));
      if (!isSkipping && (isAnother || !SECTIONS.contains(section))) {
        graph.note(
            ProblemLog.Kind.SKIPPED,
            cursor.line(),
            "only the first network is read; all from here on was skipped.");
        isSkipping = count >= 0;
      } else if (!isSkipping && section.equals("*vertices")) {
        count = integer(words, 1);
        firstMode = words.size() > 2 ? Math.max(0, KeyTable.number(words.get(2))) : 0;
      }
      relation =
          words.size() > 1 && words.get(1).startsWith(":")
              ? words.get(words.size() > 2 ? 2 : 1).replaceFirst("^:", "")
              : "";
      matrixCell = 0;
    }

    private void row(List<String> words) {
      switch (section) {
        case "*vertices" -> vertex(words);
        case "*arcs", "*edges" -> edge(words);
        case "*arcslist", "*edgeslist" ->
            words.stream()
                .skip(1)
                .forEach(to -> link(words.get(0), to, relation, new Fields(cursor.line())));
        case "*matrix" -> words.forEach(this::cell);
        default -> throw cursor.error("this row stands in no section. Put '*Vertices N' above it.");
      }
    }

    private void vertex(List<String> words) {
      String id = Long.toString(integer(words, 0));
      Fields values = new Fields(cursor.line());
      int next = 2;
      if (words.size() > 1) {
        values.put("label", Scalar.text(words.get(1)));
        byLabel.putIfAbsent(words.get(1), id);
      }
      for (;
          next < Math.min(5, words.size()) && NUMBER.matcher(words.get(next)).matches();
          next++) {
        values.put(List.of("x", "y", "z").get(next - 2), Scalar.untyped(words.get(next)));
      }
      if (next < words.size() && SHAPES.contains(words.get(next))) {
        values.put("shape", Scalar.text(words.get(next++)));
      }
      graph.add(KeyedGraph.VERTEX, id, pairs(words, next, values));
    }

    private void edge(List<String> all) {
      // "2: 1 3" is an edge of the second relation.
      boolean hasRelation = all.get(0).matches("\\d+:");
      List<String> words = hasRelation ? all.subList(1, all.size()) : all;
      if (words.size() < 2) {
        graph.note(ProblemLog.Kind.NULL_ENDPOINT, cursor.line(), "the edge has no target.");
        return;
      }
      Fields values = new Fields(cursor.line());
      boolean hasWeight = words.size() > 2 && NUMBER.matcher(words.get(2)).matches();
      if (hasWeight) {
        values.put("weight", Scalar.untyped(words.get(2)));
      }
      link(
          words.get(0),
          words.get(1),
          hasRelation ? all.get(0).replace(":", "") : relation,
          pairs(words, hasWeight ? 3 : 2, values));
    }

    private void cell(String value) {
      long width = count - firstMode;
      if (!NUMBER.matcher(value).matches() || width <= 0) {
        throw cursor.error(ProblemLog.quote(value) + " is no cell of this matrix. Fix the file.");
      }
      long cell = matrixCell++;
      if (Double.parseDouble(value) != 0) {
        link(
            "" + (cell / width + 1),
            "" + (firstMode + cell % width + 1),
            relation,
            new Fields(cursor.line()).put("weight", Scalar.untyped(value)));
      }
    }

    private void link(String from, String to, String type, Fields values) {
      if (!type.isEmpty()) {
        values.put("type", Scalar.text(type));
      }
      graph.link(id(from), id(to), section.startsWith("*edges"), values);
    }

    /** A vertex may go without a line of its own, and some writers name it by its label. */
    private String id(String word) {
      long number = KeyTable.number(word);
      if (number >= 1 && number <= count) {
        graph.vertex(word, cursor.line());
      }
      return graph.find(word) == KeyTable.NONE ? byLabel.getOrDefault(word, word) : word;
    }

    private long integer(List<String> words, int place) {
      long number = place < words.size() ? KeyTable.number(words.get(place)) : KeyTable.NONE;
      if (number == KeyTable.NONE) {
        throw cursor.error("Pajek needs a whole number here. Fix the file.");
      }
      return number;
    }

    /**
     * Adds the names and values at a row's end. An interval of time, as {@code [1-3]}, is one word.
     */
    private static Fields pairs(List<String> words, int from, Fields values) {
      for (int i = from; i < words.size(); i++) {
        if (words.get(i).startsWith("[") || i + 1 == words.size()) {
          values.add(words.get(i).startsWith("[") ? "time" : "note", Scalar.text(words.get(i)));
        } else {
          values.put(words.get(i), Scalar.untyped(words.get(++i)));
        }
      }
      return values;
    }
  }
}
