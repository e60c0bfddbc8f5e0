package io.hgjoin.load.text;

import static io.hgjoin.load.text.CsvCells.BLANKS;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out a text table's {@link TextShape} from its first lines. */
final class Sniffer {
  private static final int HEAD = 1 << 18;
  private static final int ROWS_TO_COMPARE = 200;
  private static final int ROWS_TO_KEEP = 5_000;

  /** A header stands within this many lines that are neither empty nor comments. */
  private static final int MOST_TITLE_LINES = 10;

  private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
  private static final Pattern EXCEL_SEPARATOR = Pattern.compile("(?i)\"?sep=([^\"])\"?\\1*");
  private static final Pattern SAYS_UNDIRECTED =
      Pattern.compile("(?i)\\b(undirected|sym(metric)?)\\b");
  private static final Pattern TWO_INTEGERS = Pattern.compile("\\s*\\d+ +\\d+(\\s.*)?");

  private static final Pattern TWO_TAGS = Pattern.compile("#\\p{L}[^\\s,;|]*+[\\s,;|]++#\\p{L}.*");

  /** KONECT's first line, which says how to read the file. */
  private static final Pattern KONECT = Pattern.compile("% *(sym|bip) +[a-z]+\\s*");

  private final Input input;
  private final Loading loading;
  private final @Nullable Boolean hasHeader;
  private final List<String> lines;
  private final boolean isWhole;
  private @Nullable Character given;

  /** The first line that is neither empty nor a comment. */
  private int start;

  Sniffer(Input input, Loading loading, @Nullable Boolean hasHeader) {
    this.input = input;
    this.loading = loading;
    this.hasHeader = hasHeader;
    given = input.isSheet() ? Character.valueOf(',') : loading.options().separator();
    String head = input.head(HEAD);
    List<String> all = head.lines().toList();
    isWhole = head.length() < HEAD;
    lines = isWhole ? all : all.subList(0, all.size() - 1);
  }

  /** The shape; {@code hasHeader} is null unless that is known. */
  static TextShape shape(Input input, Loading loading, @Nullable Boolean hasHeader) {
    return new Sniffer(input, loading, hasHeader).shape();
  }

  /** The first rows as they stand, with no header sought. Rows of any length count. */
  Sample firstRows() {
    skipComments();
    List<Sample> samples =
        (given == null ? SEPARATORS : List.of(given))
            .stream()
                .map(separator -> Sample.of(lines, start, separator, ROWS_TO_COMPARE))
                .toList();
    Sample best =
        samples.stream()
            .max(Comparator.comparingLong(Sample::splitRows).thenComparingInt(Sample::width))
            .orElseThrow();
    Sample blanks = Sample.of(lines, start, BLANKS, ROWS_TO_COMPARE);
    boolean isSplit = best.splitRows() > 0 && best.splitRows() * 2 > blanks.splitRows();
    return given != null || (isSplit && !blanks.hasArrows()) ? best : blanks;
  }

  /** Whether {@link #firstRows} has every row of the file. */
  boolean holdsAll(Sample sample) {
    return isWhole && sample.rows().size() < ROWS_TO_COMPARE;
  }

  private TextShape shape() {
    skipComments();
    if (start >= lines.size() && !isWhole && (given == null || !Boolean.FALSE.equals(hasHeader))) {
      throw ProblemLog.failure(
          input.name(),
          0,
          "no row ends in the first "
              + (HEAD >> 10)
              + " KB. If this is a table, give the options 'separator' and header=false.");
    }
    if (isKonect("bip")) {
      loading
          .problems()
          .add(
              ProblemLog.Kind.GUESSED_ENDPOINTS,
              input.name(),
              1,
              () ->
                  "the graph is bipartite, but equal numbers on its two sides were read as one vertex. Head the columns :START_ID(left) and :END_ID(right) to part them.");
    }
    TextShape named = Boolean.FALSE.equals(hasHeader) ? null : underUsualNames();
    if (named != null) {
      return named;
    }
    Sample sample = Sample.of(lines, start, separatorFrom(start), ROWS_TO_KEEP);
    List<String> commented = Boolean.FALSE.equals(hasHeader) ? null : headerInComment(sample);
    if (commented != null || Boolean.FALSE.equals(hasHeader) || sample.rows().isEmpty()) {
      return below(start, sample.separator(), commented);
    }
    return underFirstRow(sample);
  }

  private void skipComments() {
    for (; start < lines.size(); start++) {
      String line = lines.get(start).strip();
      Matcher excel = EXCEL_SEPARATOR.matcher(lines.get(start));
      if (excel.matches()) {
        given = given == null ? Character.valueOf(excel.group(1).charAt(0)) : given;
      } else if (!line.isEmpty()
          && !CsvCells.isFence(line)
          && (!CsvCells.isMark(line.charAt(0)) || TWO_TAGS.matcher(line).matches())) {
        break;
      } else if (!isKonect("sym")
          && SAYS_UNDIRECTED.matcher(line).find()
          && loading.options().undirected() == null) {
        loading.hint(
            input.fileName()
                + ": a comment calls the graph undirected. To follow each edge both ways, set"
                + " undirected=true");
      }
    }
    if (start < lines.size() && lines.get(0).startsWith("%%MatrixMarket")) {
      // Its first row gives the matrix's size.
      start++;
    }
  }

  private boolean isKonect(String kind) {
    Matcher first = KONECT.matcher(lines.isEmpty() ? "" : lines.get(0));
    return first.matches() && first.group(1).equals(kind);
  }

  /** The shape under a line with a header's usual names, or null if there is no such line. */
  private @Nullable TextShape underUsualNames() {
    int seen = 0;
    for (int line = start; line < lines.size() && seen < MOST_TITLE_LINES; line++) {
      if (lines.get(line).isBlank()) {
        continue;
      }
      for (char separator : given == null ? SEPARATORS : List.of(given)) {
        Sample.Row row = rowAt(line, separator);
        if (row != null && row.cells().size() > 1 && isHeader(row, seen)) {
          return under(row, separator);
        }
      }
      Sample.Row words = rowAt(line, BLANKS);
      if (words != null && isHeader(words, seen)) {
        char separator = separatorFrom(line + 1);
        Sample body = Sample.of(lines, line + 1, separator, ROWS_TO_COMPARE);
        // "Links from A to B" is a title, not a header.
        if (body.rows().isEmpty() || body.width() == words.cells().size()) {
          return under(words, separator);
        }
      }
      if (words != null && words.cells().get(0).matches("\\d+([,;|].*\\d)?")) {
        return null;
      }
      seen++;
    }
    return null;
  }

  private boolean isHeader(Sample.Row row, int linesAbove) {
    TableHeader header = new TableHeader(row.cells());
    if (header.isMarked() || header.namesEndpoints()) {
      return true;
    }
    // A cell "id" further down is a header only if what stands above is no row.
    boolean isBelowTitle =
        lines.subList(start, row.line()).stream()
            .allMatch(line -> line.split("[\t,;|]+", 0).length < row.filled().size());
    return header.namesKey() && (linesAbove == 0 || isBelowTitle);
  }

  /** SNAP and others name the columns in the last comment. */
  private @Nullable List<String> headerInComment(Sample body) {
    int line = start - 1;
    while (line >= 0 && lines.get(line).isBlank()) {
      line--;
    }
    String comment = line < 0 ? "" : lines.get(line).replaceFirst("^[\\s#%]+", "");
    for (char separator : new char[] {body.separator(), BLANKS}) {
      for (List<String> cells : Sample.of(List.of(comment), 0, separator, 1).cells()) {
        TableHeader header = new TableHeader(cells);
        if (cells.size() == body.width() && (header.namesEndpoints() || header.namesKey())) {
          return cells;
        }
      }
    }
    return null;
  }

  /** With no usual name to go by, the first full row is a header unless it is like the others. */
  private TextShape underFirstRow(Sample sample) {
    List<Sample.Row> rows = sample.rows();
    int width = sample.width();
    int first = 0;
    while (first < Math.min(rows.size() - 1, MOST_TITLE_LINES)
        && isTitle(rows.get(first), width, sample.separator())) {
      first++;
    }
    Sample.Row row = rows.get(first);
    List<List<String>> others = sample.cells().subList(first + 1, rows.size());
    HeaderGuess.Verdict verdict =
        hasHeader != null && first == 0
            ? HeaderGuess.Verdict.HEADER
            : HeaderGuess.of(row.cells(), others);
    if (verdict == HeaderGuess.Verdict.HEADER) {
      return under(row, sample.separator());
    }
    Sample.Row words = first == 0 ? null : rowAt(rows.get(first - 1).line(), BLANKS);
    if (words != null && words.cells().size() == width) {
      List<List<String>> body = sample.cells().subList(first, rows.size());
      if (hasHeader != null || HeaderGuess.of(words.cells(), body) == HeaderGuess.Verdict.HEADER) {
        return under(words, sample.separator());
      }
    }
    if (hasHeader != null) {
      return under(row, sample.separator());
    }
    if (verdict == HeaderGuess.Verdict.UNKNOWN && width > 1) {
      throw ProblemLog.failure(
          input.name(),
          row.line() + 1L,
          ProblemLog.quote(lines.get(row.line()))
              + " could be a header or a row. Say which with the option header=true or"
              + " header=false.");
    }
    // Words above numbers are a title; anything else is read, and so reported, as a row.
    boolean isNumbered = HeaderGuess.isNumber(row.cells().get(0));
    return below(first > 0 && isNumbered ? titleEnd(row.line()) : start, sample.separator(), null);
  }

  private static boolean isTitle(Sample.Row row, int width, char separator) {
    List<String> cells = row.filled();
    return width > 1
        && !cells.isEmpty()
        && !HeaderGuess.isNumber(cells.get(0))
        && (cells.stream().filter(cell -> !cell.isEmpty()).count() == 1
            || (separator == BLANKS && cells.size() != width));
  }

  private TextShape under(Sample.Row header, char separator) {
    long breaks = String.join("", header.cells()).chars().filter(c -> c == '\n').count();
    List<String> names = header.filled().isEmpty() ? header.cells() : header.filled();
    return below(titleEnd(header.line()) + 1 + (int) breaks, separator, names);
  }

  private int titleEnd(int line) {
    if (line > start && !lines.get(start).matches("[\\s,;|\"]*")) {
      loading.hint(
          "%s: what stands above line %d was taken for a title: %s"
              .formatted(input.fileName(), line + 1, ProblemLog.quote(lines.get(start))));
    }
    return line;
  }

  private TextShape below(int line, char separator, @Nullable List<String> header) {
    Sample body = Sample.of(lines, line, separator, ROWS_TO_KEEP);
    int filled = body.rows().stream().mapToInt(row -> row.filled().size()).max().orElse(2);
    int width = header != null ? header.size() : Math.min(filled, Math.max(2, body.width()));
    SourceLimit.COLUMNS.check(width);
    int first = header == null && line == start ? firstMarkedRow(body, width) : line;
    return new TextShape(body.syntax(), first, header, width, body.cells(), isKonect("sym"));
  }

  /** Comments just above the rows are rows themselves if they share a key with those below. */
  private int firstMarkedRow(Sample body, int width) {
    Set<String> keys =
        body.cells().stream().flatMap(row -> row.stream().limit(2)).collect(Collectors.toSet());
    int first = start;
    while (first > 0 && lines.get(first - 1).matches("#\\p{L}.*")) {
      List<List<String>> row =
          Sample.of(List.of(lines.get(first - 1).substring(1)), 0, body.separator(), 1).cells();
      if (row.isEmpty() || row.get(0).size() != width || width < 2) {
        break;
      }
      if (!keys.contains("#" + row.get(0).get(0)) && !keys.contains(row.get(0).get(1))) {
        loading.hint(
            "%s: line %d was read as a comment. If it is a row, put its first cell in quotes"
                .formatted(input.fileName(), first));
        break;
      }
      first--;
    }
    return first;
  }

  private Sample.@Nullable Row rowAt(int line, char separator) {
    List<Sample.Row> rows = Sample.of(lines, line, separator, 1).rows();
    return rows.isEmpty() || rows.get(0).line() != line ? null : rows.get(0);
  }

  /** The separator that splits the rows from this line on most evenly. */
  private char separatorFrom(int line) {
    if (given != null) {
      return given;
    }
    Comparator<Sample> evenness =
        Comparator.comparingLong(Sample::agreement)
            .thenComparing(sample -> sample.separator() == '\t')
            .thenComparingInt(Sample::width);
    List<Sample> fitting = new ArrayList<>();
    for (char separator : SEPARATORS) {
      Sample sample = Sample.of(lines, line, separator, ROWS_TO_COMPARE);
      if (sample.splits()) {
        fitting.add(sample);
      }
    }
    fitting.sort(evenness.reversed());
    if (fitting.isEmpty() || prefersBlanks(fitting.get(0), line)) {
      return BLANKS;
    }
    Sample best = fitting.get(0);
    if (fitting.size() > 1 && evenness.compare(best, fitting.get(1)) == 0) {
      throw ProblemLog.failure(
          input.name(),
          line + 1L,
          "both '%c' and '%c' split the rows evenly. Name the right one with the option 'separator'."
              .formatted(best.separator(), fitting.get(1).separator()));
    }
    return best.separator();
  }

  /** Whether rows start as {@code 1 2}, or tabs and blanks both stand between cells. */
  private boolean prefersBlanks(Sample best, int line) {
    if (best.cells().stream().allMatch(cells -> TWO_INTEGERS.matcher(cells.get(0)).matches())) {
      return true;
    }
    Sample blanks = Sample.of(lines, line, BLANKS, ROWS_TO_COMPARE);
    return best.separator() == '\t'
        && blanks.agreement() > best.agreement()
        && best.cells().stream()
            .noneMatch(cells -> cells.size() > 1 && String.join("", cells).contains(" "));
  }
}
