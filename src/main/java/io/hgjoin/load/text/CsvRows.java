package io.hgjoin.load.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.table.Rows;
import io.hgjoin.resource.SourceLimit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a text table: what lies below its header, less comments and empty rows. */
final class CsvRows implements Rows {
  /** As a width: rows may have any number of cells. */
  static final int ANY_WIDTH = -1;

  private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum):?");

  private final Input input;
  private final TextShape shape;
  private final ProblemLog problems;
  private final boolean keysMayBeMarked;
  private final boolean areKeysWords;
  private final Set<String> markedKeys;
  private final CsvCells cells;
  private final CsvReader<CsvCells> reader;
  private final Iterator<CsvCells> records;

  /**
   * A full row such as {@code #java,12} is no comment, unless the keys are numbers and may not be
   * marked.
   */
  CsvRows(Input input, TextShape shape, ProblemLog problems, boolean keysMayBeMarked) {
    this.input = input;
    this.shape = shape;
    this.problems = problems;
    this.keysMayBeMarked = keysMayBeMarked;
    areKeysWords =
        shape.sample().isEmpty()
            || !HeaderGuess.column(shape.sample(), 0).stream().allMatch(HeaderGuess::isNumber);
    markedKeys =
        shape.sample().stream()
            .flatMap(List::stream)
            .filter(cell -> cell.startsWith("#"))
            .collect(Collectors.toSet());
    cells = new CsvCells(shape.syntax());
    reader = cells.parse(openBelowHeader());
    records = reader.iterator();
  }

  @Override
  public String name() {
    return input.name();
  }

  @Override
  public long line() {
    return shape.linesAbove() + cells.line();
  }

  @Override
  public boolean next() {
    try {
      while (records.hasNext()) {
        records.next();
        if (isRow()) {
          return true;
        }
      }
      return false;
    } catch (CsvParseException e) {
      throw explain(e);
    } catch (UncheckedIOException e) {
      throw Input.unreadable(name(), e.getCause());
    }
  }

  @Override
  public @Nullable CharSequence get(int column) {
    if (column >= cells.size()) {
      return null;
    }
    CsvCells.Cell cell = cells.get(column);
    if (cell.isEmpty()) {
      return null;
    }
    char first = cell.charAt(0);
    if (cell.isQuoted() || (first != 'N' && first != '\\' && first != '"')) {
      return cell;
    }
    if (first == '"' && shape.syntax().hasQuotes()) {
      throw ProblemLog.failure(
          name(), line(), "a blank stands before an opening quote. Remove it.");
    }
    return "NULL".contentEquals(cell) || "\\N".contentEquals(cell) ? null : cell;
  }

  @Override
  public @Nullable CharSequence key(int column) {
    CharSequence value = get(column);
    if (value == null || !cells.get(column).isQuoted()) {
      return value;
    }
    String key = value.toString().strip();
    return key.isEmpty() ? null : key;
  }

  int size() {
    return cells.size();
  }

  @Override
  public boolean isShort() {
    return cells.size() < shape.width();
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw Input.unreadable(name(), e);
    }
  }

  private boolean isRow() {
    int filled = cells.filled();
    if (filled == 0 || (cells.isMarked() && isComment())) {
      return false;
    }
    if (repeatsHeader()) {
      note(ProblemLog.Kind.SKIPPED, "the header stands here again, and was skipped.");
      return false;
    }
    if (isTotal()) {
      note(ProblemLog.Kind.SKIPPED, "the row was taken for a sum of those above, and was skipped.");
      return false;
    }
    if (isShort()) {
      note(ProblemLog.Kind.SHORT_ROW, "the row has " + cells.size() + " of " + cellCount() + ".");
    } else if (filled > shape.width() && shape.width() != ANY_WIDTH) {
      note(
          ProblemLog.Kind.LONG_ROW, "the row has more than " + cellCount() + "; the rest is lost.");
    }
    return true;
  }

  private boolean isComment() {
    CharSequence first = cells.get(0);
    boolean looksLikeRow =
        cells.size() == shape.width() && first.length() > 1 && first.charAt(1) != ' ';
    boolean isRow = looksLikeRow && (keysMayBeMarked || isMarkedKey(first));
    if (looksLikeRow && !isRow && Character.isLetter(first.charAt(1))) {
      note(
          ProblemLog.Kind.SKIPPED,
          "the line was read as a comment. If it is a row, put its first cell in quotes.");
    }
    return !isRow;
  }

  /** Between blanks, any comment of a few words would pass for a row, so the key must be known. */
  private boolean isMarkedKey(CharSequence first) {
    return areKeysWords
        && Character.isLetterOrDigit(first.charAt(1))
        && (shape.syntax().separator() != CsvCells.BLANKS || markedKeys.contains(first.toString()));
  }

  private boolean isTotal() {
    return cells.size() > 2
        && cells.get(1).isEmpty()
        && shape.header() != null
        && TOTAL.matcher(cells.get(0)).matches();
  }

  private boolean repeatsHeader() {
    List<String> header = shape.header();
    return header != null
        && header.size() > 1
        && header.get(0).contentEquals(cells.get(0))
        && cells.toList().subList(0, cells.filled()).equals(header);
  }

  private String cellCount() {
    return shape.width() + (shape.width() == 1 ? " cell" : " cells");
  }

  private void note(ProblemLog.Kind kind, String message) {
    problems.add(kind, name(), line(), () -> message);
  }

  private HgJoinException explain(CsvParseException e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof HgJoinException)) {
      cause = cause.getCause();
    }
    if (cause instanceof HgJoinException known) {
      return known;
    }
    return ProblemLog.failure(
        name(),
        line(),
        String.valueOf(cause.getMessage()).contains("maximum buffer size")
            ? SourceLimit.VALUE_SIZE.exceeded().getMessage() + " Is a quote not closed?"
            : "a quoted cell does not end where its cell does. Close the quote, and write a quote"
                + " inside a cell as two.");
  }

  private Reader openBelowHeader() {
    try {
      BufferedReader text = new BufferedReader(input.read());
      try {
        for (int i = 0; i < shape.linesAbove() && text.readLine() != null; i++) {
          // The sample has shown what these lines hold.
        }
        return text;
      } catch (IOException | RuntimeException e) {
        text.close();
        throw e;
      }
    } catch (IOException e) {
      throw Input.unreadable(name(), e);
    }
  }
}
