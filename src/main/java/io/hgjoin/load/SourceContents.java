package io.hgjoin.load;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.input.SourceFiles;
import io.hgjoin.load.notation.MatrixMarketReader;
import io.hgjoin.load.notation.NetworkxReader;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.tabular.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the files of a source that make its graph, and a reader for each. */
final class SourceContents {
  /** Files that describe the data, and are passed over without a word. */
  private static final Pattern COMPANION =
      Pattern.compile(
          "(?i)(readme|licen[sc]e|copying|notice)([._-].*)?|.*\\.(md|dtd|ent|mod|xsd|crc|hgj)|thumbs\\.db|desktop\\.ini");

  /** A file and its reader. */
  record Choice(Input file, FormatReader reader) {}

  private final SourceFiles source;
  private final Loading loading;
  private final @Nullable Format format;

  private SourceContents(SourceFiles source, Loading loading) {
    this.source = source;
    this.loading = loading;
    format = loading.options().format();
  }

  /** Sorts the files by name and content, unless the option {@code format} decides. */
  static List<Choice> of(SourceFiles source, Loading loading) {
    SourceContents contents = new SourceContents(source, loading);
    return source.isOneFile() ? List.of(contents.alone(source.inputs().get(0))) : contents.folder();
  }

  private Choice alone(Input file) {
    loading.markOneFile();
    Head head = new Head(file, true);
    if (head.magic().isEmpty()
        || (!head.isZip()
            && !head.isParquet()
            && head.magic().length() < 5
            && head.text().isEmpty())) {
      throw ProblemLog.failure(file.name(), 0, "the file is empty.");
    }
    FormatReader reader = Readers.find(head, format);
    if (format != null) {
      return new Choice(file, reader != null ? reader : Readers.of(format).get(0));
    }
    if (reader == null || reader.equals(Readers.TABLES)) {
      UnreadFormats.refuse(head);
    }
    return new Choice(file, requireNonNullElse(reader, Readers.TABLES));
  }

  private List<Choice> folder() {
    List<Input> data =
        source.inputs().stream().filter(f -> !COMPANION.matcher(f.fileName()).matches()).toList();
    List<Choice> known = new ArrayList<>();
    for (Input file : data) {
      FormatReader reader = Readers.find(new Head(file, false), format);
      if (reader != null) {
        known.add(new Choice(file, reader));
      }
    }
    List<Choice> chosen = withoutCopies(format == null ? ofOneKind(known) : known);
    if (chosen.isEmpty()) {
      throw ProblemLog.failure(
          source.name(),
          0,
          "holds no "
              + (format == null
                  ? "XML document, table or other file that is read"
                  : "file in the format " + format)
              + ". Tables are named .csv, .tsv, .txt, .xlsx or .parquet; any other file can be opened on its own.");
    }
    Set<Input> read = chosen.stream().map(Choice::file).collect(Collectors.toSet());
    FormatReader reader = chosen.get(0).reader;
    String why =
        "skipped, since it is no "
            + (reader.equals(Readers.XML)
                ? "XML document"
                : reader.equals(Readers.TABLES) ? "table" : "file of the folder's format")
            + ".";
    Set<Input> copies =
        known.stream().filter(c -> isCopy(c, chosen)).map(Choice::file).collect(Collectors.toSet());
    for (Input file : data) {
      if (!read.contains(file)) {
        loading
            .problems()
            .add(
                ProblemLog.Kind.SKIPPED,
                file.name(),
                0,
                () ->
                    copies.contains(file)
                        ? "skipped, since a file of the same name was read in its place."
                        : why);
      }
    }
    return chosen;
  }

  /** XML and tables come before all other formats, of which a folder may hold one. */
  private List<Choice> ofOneKind(List<Choice> known) {
    List<Choice> documents = only(known, c -> c.reader.equals(Readers.XML));
    List<Choice> sboms = only(known, SourceContents::isJsonSbom);
    boolean hasSureTable = known.stream().anyMatch(c -> TableReader.isSurelyText(c.file));
    if (!documents.isEmpty()) {
      if (hasSureTable) {
        throw ProblemLog.failure(
            source.name(),
            0,
            "holds both XML and tables. Choose with the option format=xml or format=tables.");
      }
      boolean areSboms =
          !sboms.isEmpty()
              && documents.stream()
                  .anyMatch(
                      c -> new Head(c.file, false).text().contains("cyclonedx.org/schema/bom"));
      return areSboms ? only(known, c -> c.reader.equals(Readers.XML) || isJsonSbom(c)) : documents;
    }
    if (!hasSureTable && !sboms.isEmpty()) {
      return sboms;
    }
    if (known.stream().anyMatch(c -> c.reader.equals(Readers.TABLES))) {
      // Beside other tables, these two are tables of edges.
      return known.stream()
          .filter(
              c ->
                  c.reader.equals(Readers.TABLES)
                      || c.reader instanceof MatrixMarketReader
                      || c.reader instanceof NetworkxReader)
          .map(c -> new Choice(c.file, Readers.TABLES))
          .toList();
    }
    List<Format> formats = known.stream().map(c -> c.reader.formats().get(0)).distinct().toList();
    if (formats.size() > 1) {
      throw ProblemLog.failure(
          source.name(),
          0,
          "holds files in the formats " + formats + ". Choose with the option 'format'.");
    }
    return known;
  }

  /** People keep a workbook beside its export, and tools write an SBOM as both XML and JSON. */
  private static List<Choice> withoutCopies(List<Choice> files) {
    Set<Path> originals =
        files.stream()
            .filter(c -> !mayBeCopy(c))
            .map(SourceContents::bareName)
            .collect(Collectors.toSet());
    return only(files, c -> !mayBeCopy(c) || !originals.contains(bareName(c)));
  }

  private static boolean isCopy(Choice file, List<Choice> chosen) {
    return mayBeCopy(file)
        && !chosen.contains(file)
        && chosen.stream().anyMatch(c -> bareName(c).equals(bareName(file)));
  }

  private static boolean mayBeCopy(Choice choice) {
    return isJsonSbom(choice)
        || Set.of("xlsx", "xlsm", "parquet").contains(choice.file.extension());
  }

  private static Path bareName(Choice choice) {
    return choice.file.location().resolveSibling(choice.file.stem());
  }

  private static boolean isJsonSbom(Choice choice) {
    return choice.reader.equals(Readers.CYCLONEDX) || choice.reader.equals(Readers.SPDX);
  }

  private static List<Choice> only(List<Choice> choices, Predicate<Choice> test) {
    return choices.stream().filter(test).toList();
  }
}
