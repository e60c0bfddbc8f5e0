package io.hgjoin.load;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.input.SourceFiles;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of a source that make its graph: XML documents or text tables, never both. */
record SourceContents(List<Input> files, boolean isXml) {
  private static final int HEAD = 4096;
  private static final Set<String> SURELY_TABLES = Set.of("csv", "tsv", "psv");
  private static final Set<String> MAYBE_TABLES =
      Set.of("txt", "tab", "dat", "edges", "edgelist", "el", "nodes", "mtx", "e", "v");
  private static final Set<String> SURELY_XML = Set.of("xml", "bpmn", "graphml", "gexf", "svg");

  /** Files that describe the data, and are passed over without a word. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i)(readme|licen[sc]e|copying|notice)([._-].*)?|.*\\.(md|dtd|ent|mod|xsd|crc|hgj)"
              + "|thumbs\\.db|desktop\\.ini");

  /** A tag, comment or declaration; {@code <http://...>} starts a row of an edge list. */
  private static final Pattern MARKUP =
      Pattern.compile("\\s*+<([?!]|[^\\s<>/:]++(:[^\\s<>/:]++)?(\\s|/?>|$))");

  private static final Pattern JSON = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+[\"}]");

  /** Sorts the files by name and content, unless the option {@code format} decides. */
  static SourceContents of(SourceFiles source, Loading loading) {
    Format format = loading.options().format();
    if (source.isOneFile()) {
      return new SourceContents(source.inputs(), isXml(source.inputs().get(0), format));
    }
    List<Input> data =
        source.inputs().stream().filter(f -> !COMPANION.matcher(f.fileName()).matches()).toList();
    List<Input> documents = new ArrayList<>();
    List<Input> tables = new ArrayList<>();
    for (Input file : data) {
      String extension = file.extension();
      if (SURELY_TABLES.contains(extension)) {
        tables.add(file);
      } else if (SURELY_XML.contains(extension)
          || (!extension.startsWith("htm") && MARKUP.matcher(file.peek(HEAD)).lookingAt())) {
        documents.add(file);
      } else if (MAYBE_TABLES.contains(extension) || isPart(file)) {
        tables.add(file);
      }
    }
    boolean isXml = format == null ? !documents.isEmpty() : format.isXml();
    if (format == null
        && isXml
        && tables.stream().anyMatch(file -> SURELY_TABLES.contains(file.extension()))) {
      throw ProblemLog.failure(
          source.name(),
          0,
          "holds both XML and tables. Choose with the option format=xml or format=tables.");
    }
    List<Input> chosen = isXml ? documents : tables;
    if (chosen.isEmpty()) {
      throw ProblemLog.failure(
          source.name(),
          0,
          "holds no "
              + (format == null ? "XML document or table" : isXml ? "XML document" : "table")
              + ". Tables are named .csv, .tsv or .txt; any other file can be opened on its own.");
    }
    Set<Input> read = Set.copyOf(chosen);
    String why = "skipped, since it is no " + (isXml ? "XML document." : "table.");
    data.stream()
        .filter(file -> !read.contains(file))
        .forEach(
            file -> loading.problems().add(ProblemLog.Kind.SKIPPED, file.name(), 0, () -> why));
    return new SourceContents(chosen, isXml);
  }

  /** A stray control character does not make a text binary; a few in a hundred do. */
  private static boolean isBinary(String head) {
    long controls = head.chars().filter(c -> c < '\t').count();
    return controls > 2 && controls * 100 > head.length();
  }

  /** Spark and Hadoop write {@code part-00000}, and KONECT {@code out.name}. */
  private static boolean isPart(Input file) {
    String name = file.fileName().toLowerCase(Locale.ROOT);
    return (name.startsWith("part-") && file.extension().isEmpty()) || name.startsWith("out.");
  }

  private static boolean isXml(Input file, @Nullable Format format) {
    String head = file.head(HEAD);
    if (head.isEmpty()) {
      throw ProblemLog.failure(file.name(), 0, "the file is empty.");
    }
    if (format != null) {
      return format.isXml();
    }
    if (isBinary(head) || head.startsWith("%PDF-")) {
      throw ProblemLog.failure(
          file.name(),
          0,
          "not a text file. Export the graph as XML or CSV, plain or packed with gzip, xz, bzip2"
              + " or zip.");
    }
    if (JSON.matcher(head).lookingAt()) {
      throw ProblemLog.failure(
          file.name(),
          0,
          "JSON is read only as a graph definition, whose name ends in .graph.json. Export the"
              + " graph as XML or CSV.");
    }
    return !SURELY_TABLES.contains(file.extension())
        ? SURELY_XML.contains(file.extension()) || MARKUP.matcher(head).lookingAt()
        : head.stripLeading().startsWith("<?xml");
  }
}
