package io.hgjoin.load.text;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Spellings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text whose rows are nodes: an adjacency matrix, or a list of each node's neighbours. */
final class AdjacencyText {

  private static final Pattern NEIGHBOURS =
      Pattern.compile("(?i)neighbou?rs|adjacent|adjacency|successors");
  private static final int ROWS_FOR_A_HEADER = 10;

  private final Input file;
  private final Loading loading;
  private final Sniffer sniffer;
  private final Sample sample;

  /** The sample's rows, without the empty cells at their ends. */
  private final List<List<String>> rows;

  /** The same rows from the first that has several cells. */
  private final List<Sample.Row> grid;

  private AdjacencyText(Input file, Loading loading, Sniffer sniffer, Sample sample) {
    this.file = file;
    this.loading = loading;
    this.sniffer = sniffer;
    this.sample = sample;
    rows = sample.rows().stream().map(Sample.Row::filled).filter(row -> !row.isEmpty()).toList();
    grid = sample.rows().stream().dropWhile(row -> row.filled().size() < 2).toList();
  }

  /** Reads the file in this format; with none, only if it shows one. Returns whether it did. */
  static boolean read(Input file, @Nullable Format format, Loading loading) {
    Sniffer sniffer = new Sniffer(file, loading, null);
    AdjacencyText text = new AdjacencyText(file, loading, sniffer, sniffer.firstRows());
    if (format == null && text.hasUsualHeader()) {
      return false;
    }
    boolean isLabelled = text.hasLabelledRows();
    if (format == Format.MATRIX || (format == null && (isLabelled || text.isSquare()))) {
      text.readMatrix(isLabelled);
    } else if (format == Format.ADJACENCY || text.isList()) {
      text.readList();
    } else {
      return false;
    }
    return true;
  }

  private boolean hasUsualHeader() {
    return !hasLabelledRows()
        && !namesNeighbours()
        && rows.stream()
            .limit(ROWS_FOR_A_HEADER)
            .filter(row -> row.stream().anyMatch(cell -> !HeaderGuess.isNumber(cell)))
            .map(TableHeader::new)
            .anyMatch(header -> header.isMarked() || header.namesEndpoints() || header.namesKey());
  }

  private boolean namesNeighbours() {
    return !rows.isEmpty()
        && rows.get(0).size() == 2
        && NEIGHBOURS.matcher(rows.get(0).get(1)).matches();
  }

  /** The names above the columns: the header less its corner, which R leaves out. */
  private List<String> columnNames() {
    List<String> header = grid.get(0).filled();
    boolean hasCorner =
        header.get(0).isEmpty() || grid.size() < 2 || grid.get(1).filled().size() <= header.size();
    return hasCorner ? header.subList(1, header.size()) : header;
  }

  private boolean hasLabelledRows() {
    if (grid.size() < 3) {
      return false;
    }
    Set<String> names = columnNames().stream().map(TableHeader::plain).collect(Collectors.toSet());
    List<List<String>> body = grid.stream().skip(1).map(Sample.Row::filled).toList();
    Set<String> labels =
        body.stream().map(row -> row.isEmpty() ? "" : row.get(0)).collect(Collectors.toSet());
    String corner = grid.get(0).cells().get(0);
    if (labels.size() < body.size()
        || new HashSet<>(columnNames()).size() < columnNames().size()
        || HeaderGuess.isNumber(corner)) {
      return false;
    }
    List<String> cells =
        body.stream().flatMap(row -> row.stream().skip(1)).filter(cell -> !cell.isEmpty()).toList();
    // A row of sums, or a column of remarks, leaves it a matrix.
    long shared = labels.stream().map(TableHeader::plain).filter(names::contains).count();
    boolean isSquare =
        shared > 1
            && shared * 3 >= labels.size() * 2L
            && (shared * 3 >= names.size() * 2L || !sniffer.holdsAll(sample));
    // Rows and columns may also be two kinds of thing.
    boolean isTwoKinds =
        corner.isEmpty()
            && names.size() > 2
            && labels.stream().noneMatch(HeaderGuess::isNumber)
            && areBits(cells);
    return isTwoKinds
        || (isSquare
            && cells.stream().filter(AdjacencyText::isWeight).count() * 3 >= cells.size() * 2L);
  }

  /** Whether bare numbers, under names or none, form a square that no edge list would. */
  private boolean isSquare() {
    int size = grid.isEmpty() ? 0 : grid.get(0).filled().size();
    List<List<String>> body =
        grid.stream().skip(hasNames() ? 1 : 0).map(Sample.Row::filled).toList();
    boolean mayBeCut = !sniffer.holdsAll(sample) && body.size() < size;
    if (size < 3
        || (body.size() != size && !mayBeCut)
        || body.isEmpty()
        || !body.stream()
            .allMatch(row -> row.size() == size && row.stream().allMatch(HeaderGuess::isNumber))) {
      return false;
    }
    List<String> cells = body.stream().flatMap(List::stream).toList();
    boolean hasEmptyDiagonal =
        IntStream.range(0, body.size()).allMatch(i -> isNothing(body.get(i).get(i)));
    return areBits(cells)
        || hasEmptyDiagonal
        || (size > 3 && cells.stream().filter(AdjacencyText::isNothing).count() * 3 > cells.size());
  }

  private boolean hasNames() {
    return !grid.isEmpty() && !grid.get(0).filled().stream().allMatch(HeaderGuess::isNumber);
  }

  private boolean isList() {
    if (file.extension().matches("adj(list)?") || namesNeighbours()) {
      return true;
    }
    if (rows.isEmpty() || loading.options().header() != null) {
      return false;
    }
    if (sample.hasArrows()) {
      return true;
    }
    Set<String> heads = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    Set<String> keys =
        rows.stream().flatMap(row -> row.stream().limit(2)).collect(Collectors.toSet());
    List<String> further = rows.stream().flatMap(row -> row.stream().skip(2)).toList();
    // A header's names occur nowhere below it.
    boolean mayBeHeaded =
        !HeaderGuess.isNumber(rows.get(0).get(0))
            && rows.stream().skip(1).flatMap(List::stream).noneMatch(rows.get(0)::contains);
    boolean hasGaps = rows.stream().anyMatch(row -> row.contains(""));
    if (mayBeHeaded
        || hasGaps
        || heads.size() < rows.size()
        || further.stream().noneMatch(keys::contains)) {
      return false;
    }
    long widths = rows.stream().map(List::size).distinct().count();
    boolean isClosed = widths > 1 && rows.stream().allMatch(heads::containsAll);
    boolean areWords =
        further.stream().anyMatch(cell -> keys.contains(cell) && !HeaderGuess.isNumber(cell));
    if (isClosed || widths > 3 || (widths > 2 && areWords)) {
      return true;
    }
    if (areWords || widths > 1) {
      throw ProblemLog.failure(
          file.name(),
          sample.rows().get(0).line() + 1L,
          "each row could be one edge with more columns, or a node and all its neighbours. Say which with format=edges or format=adjacency.");
    }
    return false;
  }

  private void readMatrix(boolean isLabelled) {
    loading.reportFormat(Format.MATRIX);
    KeyedGraph graph = new KeyedGraph(file, loading);
    graph.declare(KeyedGraph.VERTEX);
    if (grid.isEmpty()) {
      throw ProblemLog.failure(
          file.name(),
          0,
          "a matrix needs several columns. Name what divides them with the option 'separator'.");
    }
    Sample.Row first = grid.get(0);
    boolean hasLabels =
        isLabelled || (grid.size() > 1 && !HeaderGuess.isNumber(grid.get(1).cells().get(0)));
    boolean hasHeader = hasLabels || hasNames();
    List<String> names =
        hasLabels
            ? columnNames()
            : hasHeader
                ? first.filled()
                : IntStream.range(0, first.filled().size()).mapToObj(Integer::toString).toList();
    if (isLabelled) {
      names = spelledAsRows(names, graph);
    }
    if (!hasHeader) {
      loading.hint(
          file.fileName()
              + ": read as an adjacency matrix, whose nodes are numbered from 0. For an edge list, set format=edges");
    }
    for (String name : names) {
      graph.vertex(name, first.line() + 1L);
    }
    int offset = hasLabels ? 1 : 0;
    try (CsvRows cells = open(first.line() + (hasHeader ? 1 : 0), names.size() + offset)) {
      for (int row = 0; cells.next(); row++) {
        CharSequence label = hasLabels ? cells.key(0) : row < names.size() ? names.get(row) : null;
        if (label == null) {
          graph.note(
              ProblemLog.Kind.NULL_ENDPOINT,
              cells.line(),
              "the row has no name, so it adds no edge.");
          continue;
        }
        graph.vertex(label.toString(), cells.line());
        for (int column = 0; column < names.size(); column++) {
          CharSequence cell = cells.key(column + offset);
          if (cell != null && !isWeight(cell.toString())) {
            graph.note(
                ProblemLog.Kind.BAD_VALUE,
                cells.line(),
                ProblemLog.quote(cell.toString()) + " is no number, so it adds no edge.");
          } else if (cell != null && !isNothing(cell.toString())) {
            graph.link(
                label.toString(),
                names.get(column),
                false,
                new Fields(cells.line()).put("weight", Scalar.untyped(cell.toString())));
          }
        }
      }
    }
    if (loading.graph().edges().isTaken("weight")) {
      Spellings.watch(
          new Property("weight", null).writer(loading.graph().edges(), loading),
          file.name(),
          loading);
    }
    graph.finish("the names", "row -> column");
  }

  /** The columns' names in the letter case of the rows'. Where the two sets differ, it says so. */
  private List<String> spelledAsRows(List<String> names, KeyedGraph graph) {
    List<String> labels = grid.stream().skip(1).map(row -> row.cells().get(0)).toList();
    List<String> spelled =
        names.stream()
            .map(
                name ->
                    labels.contains(name)
                        ? name
                        : labels.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name))
            .toList();
    if (!spelled.containsAll(labels)
        || (sniffer.holdsAll(sample) && !labels.containsAll(spelled))) {
      graph.note(
          ProblemLog.Kind.GUESSED_ENDPOINTS,
          grid.get(0).line() + 1L,
          "the rows and the columns do not have the same names. Each name was read as a node.");
    }
    return spelled;
  }

  private void readList() {
    loading.reportFormat(Format.ADJACENCY);
    if (loading.options().format() == null) {
      loading.hint(
          file.fileName()
              + ": each row was read as a node and its neighbours. For an edge list, set format=edges");
    }
    KeyedGraph graph = new KeyedGraph(file, loading);
    graph.declare(KeyedGraph.VERTEX);
    boolean hasHeader = requireNonNullElse(loading.options().header(), namesNeighbours());
    int start = sample.rows().isEmpty() ? 0 : sample.rows().get(0).line() + (hasHeader ? 1 : 0);
    try (CsvRows cells = open(start, CsvRows.ANY_WIDTH)) {
      while (cells.next()) {
        List<String> names = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
          CharSequence cell = cells.key(column);
          if (cell != null) {
            names.addAll(split(cell.toString(), column, hasHeader));
          }
        }
        names.forEach(name -> graph.vertex(name, cells.line()));
        names.stream()
            .skip(1)
            .forEach(name -> graph.link(names.get(0), name, false, new Fields(cells.line())));
      }
    }
    graph.finish("the names", "first cell -> the others");
  }

  /** The names in a cell, without the punctuation of {@code a: b, c} and {@code a -> b}. */
  private List<String> split(String cell, int column, boolean hasHeader) {
    boolean isBlanks = sample.separator() == CsvCells.BLANKS;
    String between =
        column > 0 && hasHeader
            ? (cell.matches(".*[,;|].*") ? "[,;|\\[\\]']" : "[\\s\\[\\]']")
            : isBlanks ? "^(->|=>|:)$|[:,;]$" : column == 0 ? ":( |$)| (->|=>) " : "^(->|=>)$";
    return Stream.of(cell.split(between, -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private CsvRows open(int line, int width) {
    return new CsvRows(
        file,
        new TextShape(sample.syntax(), line, null, width, List.of(), false),
        loading.problems(),
        false);
  }

  private static boolean isWeight(String cell) {
    return isNothing(cell) || cell.matches("(?i)[-+]?[\\p{Nd}.,\uFF0E]+(e[-+]?\\d+)?|x|true");
  }

  private static boolean areBits(List<String> cells) {
    return cells.stream().allMatch(cell -> isNothing(cell) || cell.matches("1([.,]0*(e\\+0+)?)?"));
  }

  private static boolean isNothing(String cell) {
    return cell.equals("0") || cell.matches("(?i)-?0*[.,]?0*(e[-+]?\\d+)?|false|nan?|n/a|#n/a|inf");
  }
}
