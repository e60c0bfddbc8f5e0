package io.hgjoin.load.text;

import static java.util.Objects.requireNonNull;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Rows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file of rows, whose columns are known: a text table, or one that declares its types. */
public final class FileTable {
  /** LDBC numbers its files by thread and partition. */
  private static final Pattern LDBC_SUFFIX = Pattern.compile("(?<=.)_\\d+_\\d+$");

  /** Neo4j's importer lets a header stand in a file of its own, ahead of several parts. */
  private static final Pattern HEADER_FILE = Pattern.compile("(?i)(.+)[-_.]headers?");

  private static final int ROWS_TO_SAMPLE = 5_000;

  private final Input input;
  private final String name;
  private final TableHeader header;

  /** One of these two is null. */
  private final @Nullable TextShape shape;

  private final @Nullable Supplier<Rows> typedRows;
  private @Nullable List<List<String>> sample;

  private FileTable(Input input, String name, TextShape shape) {
    this.input = input;
    this.name = name;
    this.shape = shape;
    header =
        new TableHeader(
            shape.header() != null ? shape.header() : Collections.nCopies(shape.width(), ""));
    sample = shape.sample();
    typedRows = null;
  }

  private FileTable(Input input, TableHeader header, Supplier<Rows> rows) {
    this.input = input;
    this.header = header;
    name = nameOf(input);
    shape = null;
    typedRows = rows;
  }

  /** A file that declares its columns. Each call of the supplier opens its rows anew. */
  public static FileTable typed(Input input, List<Property> columns, Supplier<Rows> rows) {
    return new FileTable(input, TableHeader.declared(columns), rows);
  }

  /** A file whose columns are to be found by name, so that it has a header unless told not. */
  public static FileTable withHeader(Input input, Loading loading) {
    boolean hasHeader = !Boolean.FALSE.equals(loading.options().header());
    return new FileTable(input, nameOf(input), Sniffer.shape(input, loading, hasHeader));
  }

  /** The tables in these files. */
  static List<FileTable> all(List<Input> files, Loading loading) {
    List<FileTable> headers = new ArrayList<>();
    for (Input file : files) {
      Matcher name = HEADER_FILE.matcher(file.stem());
      if (name.matches()) {
        TextShape shape = Sniffer.shape(file, loading, true);
        if (shape.sample().isEmpty()) {
          headers.add(new FileTable(file, name.group(1), shape));
        }
      }
    }
    List<FileTable> tables = new ArrayList<>();
    for (Input file : files) {
      FileTable named = headers.stream().filter(h -> h.heads(file)).findFirst().orElse(null);
      if (file.head(1).isEmpty()) {
        loading.problems().add(ProblemLog.Kind.SKIPPED, file.name(), 0, () -> "the file is empty.");
      } else if (named != null) {
        TextShape own = requireNonNull(named.shape);
        CsvCells.Syntax syntax = new CsvCells.Syntax(own.syntax().separator(), true, true);
        TextShape shape = new TextShape(syntax, 0, own.header(), own.width(), List.of(), false);
        tables.add(new FileTable(file, named.name, shape));
      } else if (headers.stream().noneMatch(h -> h.input.equals(file)) || files.size() == 1) {
        TextShape shape = Sniffer.shape(file, loading, loading.options().header());
        tables.add(new FileTable(file, nameOf(file), shape));
      }
    }
    return tables;
  }

  /** The file's name, less its extension and any number of a part. */
  public String name() {
    return name;
  }

  /** The columns; null for one that the header says to ignore. */
  public List<@Nullable Property> columns() {
    return header.columns();
  }

  /** Opens the rows. Beside node tables, a key may start with a comment's mark. */
  public Rows rows(Loading loading, boolean hasNodeTables) {
    return shape == null
        ? requireNonNull(typedRows).get()
        : new CsvRows(input, shape, loading.problems(), hasNodeTables);
  }

  Input input() {
    return input;
  }

  /** The header's cells, or null where there is none. */
  @Nullable List<String> names() {
    return shape != null
        ? shape.header()
        : IntStream.range(0, header.size()).mapToObj(header::name).toList();
  }

  int linesAbove() {
    return shape == null ? 0 : shape.linesAbove();
  }

  boolean isUndirected() {
    return shape != null && shape.isUndirected();
  }

  /** The first rows, where NULL is empty. */
  List<List<String>> sample() {
    if (sample == null) {
      sample = new ArrayList<>();
      try (Rows rows = requireNonNull(typedRows).get()) {
        while (sample.size() < ROWS_TO_SAMPLE && rows.next()) {
          sample.add(
              IntStream.range(0, header.size())
                  .mapToObj(i -> Objects.toString(rows.key(i), ""))
                  .toList());
        }
      }
    }
    return sample;
  }

  TableHeader header() {
    return header;
  }

  boolean isNamedAsByLdbc() {
    return LDBC_SUFFIX.matcher(input.stem()).find();
  }

  private boolean heads(Input file) {
    return file.location().resolveSibling("x").equals(input.location().resolveSibling("x"))
        && file.stem().matches("(?i)" + Pattern.quote(name) + "([-_.]?(part|data)?[-_.]?\\d*)");
  }

  private static String nameOf(Input file) {
    Path folder = file.location().getParent();
    if (file.fileName().startsWith("part-") && folder != null && folder.getFileName() != null) {
      return folder.getFileName().toString();
    }
    return LDBC_SUFFIX.matcher(file.stem()).replaceFirst("");
  }
}
