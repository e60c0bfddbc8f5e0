package io.hgjoin.load.ontology;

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
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** OBO ontologies. The files of a folder share their ids, and frames with one id are one term. */
public final class OboReader implements FormatReader {
  private static final Pattern CLAUSE = Pattern.compile("([\\w-]++):(.*)", Pattern.DOTALL);

  @Override
  public List<Format> formats() {
    return List.of(Format.OBO);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.startsWith("format-version: *1\\.")
        || (head.hasLine("\\[Term] *$") && head.hasLine("id: "))
        || (head.isAlone() && head.isNamed("obo"));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.OBO);
    Terms terms = loading.part(Terms.class, () -> new Terms(new KeyedGraph(file, loading)));
    terms.graph.moveTo(file);
    TextCursor.read(file, cursor -> read(cursor, terms, loading));
  }

  private static void read(TextCursor cursor, Terms terms, Loading loading) {
    String kind = "";
    Fields frame = new Fields(0);
    for (String raw = cursor.nextLine(); raw != null; raw = cursor.nextLine()) {
      String line = raw.strip();
      Matcher clause = CLAUSE.matcher(line);
      if (line.startsWith("[")) {
        terms.add(kind, frame);
        kind = line.substring(0, line.indexOf(']') + 1);
        frame = new Fields(cursor.line());
        if (!kind.equals("[Term]") && !kind.equals("[Typedef]")) {
          terms.graph.note(
              ProblemLog.Kind.SKIPPED,
              cursor.line(),
              ProblemLog.quote(line) + " is no term, and was skipped.");
        }
      } else if (clause.matches()) {
        if (kind.isEmpty() && clause.group(1).equals("import")) {
          loading.hint(
              "Imports are not followed. Put "
                  + ProblemLog.quote(clause.group(2).strip())
                  + " in one folder with this file, and open that");
        }
        frame.add(clause.group(1), Scalar.text(value(clause.group(2).strip())));
      } else if (!line.isEmpty() && !line.startsWith("!")) {
        throw cursor.error(
            "OBO needs 'tag: value' here, and has " + ProblemLog.quote(line) + ". Fix the file.");
      }
    }
    terms.add(kind, frame);
  }

  /** A value without its comment and qualifiers; of a quoted one, what is in the quotes. */
  private static String value(String text) {
    StringBuilder value = new StringBuilder();
    boolean isQuoted = text.startsWith("\"");
    boolean isInQuotes = isQuoted;
    for (int i = isQuoted ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean startsWord = i == 0 || text.charAt(i - 1) <= ' ';
      if (c == '\\' && i + 1 < text.length()) {
        char next = text.charAt(++i);
        value.append(next == 'n' ? '\n' : next == 't' ? '\t' : next == 'W' ? ' ' : next);
      } else if (isQuoted
          ? c == '"'
          : !isInQuotes && startsWord && (c == '!' || (c == '{' && text.indexOf('=', i) > 0))) {
        break;
      } else {
        isInQuotes ^= c == '"';
        value.append(c);
      }
    }
    return value.toString().strip();
  }

  /** The terms of all files. */
  private record Terms(KeyedGraph graph) implements Loading.Part {
    Terms {
      graph.declare("term", "name");
    }

    void add(String kind, Fields frame) {
      if (!kind.equals("[Term]")) {
        return;
      }
      String id = requireNonNullElse(frame.take("id"), "");
      List<String> relationships =
          Stream.concat(
                  frame.texts("is_a").stream().map(parent -> "is_a " + parent),
                  frame.texts("relationship").stream())
              .distinct()
              .toList();
      frame.values().keySet().removeAll(Set.of("is_a", "relationship"));
      frame
          .values()
          .replaceAll(
              (tag, value) ->
                  tag.startsWith("is_") && Scalar.of(value).text().matches("true|false")
                      ? Scalar.of(frame.isTrue(tag))
                      : value);
      int known = graph.find(id);
      if (known == KeyTable.NONE) {
        graph.add("term", id, frame);
      } else {
        graph.set(known, frame);
      }
      for (String relationship : relationships) {
        String[] words = relationship.split("\\s+", -1);
        graph.link(id, words.length > 1 ? words[1] : "", words[0], frame.line());
      }
    }

    @Override
    public void finish() {
      graph.finish("id", "is_a and relationship");
    }
  }
}
