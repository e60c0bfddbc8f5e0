package io.hgjoin.load.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.hgjoin.resource.SourceLimit;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The first rows of a text, as one syntax splits them.
 *
 * @param isBroken whether a misplaced quote ended the reading
 */
record Sample(CsvCells.Syntax syntax, List<Row> rows, boolean isBroken) {
  /** A row that is neither empty nor a comment. Lines are counted from 0 in the whole file. */
  record Row(int line, List<String> cells) {
    /** The cells up to the last that is not empty. */
    List<String> filled() {
      int end = cells.size();
      while (end > 0 && cells.get(end - 1).isEmpty()) {
        end--;
      }
      return cells.subList(0, end);
    }
  }

  /** Splits at most this many rows, from a line on. */
  static Sample of(List<String> lines, int from, char separator, int mostRows) {
    int end = (int) Math.min(lines.size(), from + 20L * mostRows + 100);
    String text = String.join("\n", lines.subList(Math.min(from, end), end));
    boolean padsQuotes = text.contains("\"") || text.contains(separator + " ");
    Sample quoted = parse(text, from, new CsvCells.Syntax(separator, true, padsQuotes), mostRows);
    // Files with tabs or pipes are often written with no quoting at all.
    boolean mayBeBare = separator == '\t' || separator == '|';
    if (quoted.isBroken && mayBeBare) {
      Sample bare = parse(text, from, new CsvCells.Syntax(separator, false, false), mostRows);
      return bare.agreement() == bare.rows.size() ? bare : quoted;
    }
    return quoted;
  }

  char separator() {
    return syntax.separator();
  }

  /** The most common number of cells; of two as common, the larger. */
  int width() {
    return rows.stream()
        .collect(Collectors.groupingBy(row -> row.cells.size(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(
            Map.Entry.<Integer, Long>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey(Comparator.naturalOrder())))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** How many rows have the most common number of cells. */
  long agreement() {
    int width = width();
    return rows.stream().filter(row -> row.cells.size() == width).count();
  }

  /** Whether at least half of the rows hold the separator. */
  boolean splits() {
    return !rows.isEmpty() && splitRows() * 2 >= rows.size();
  }

  long splitRows() {
    return rows.stream().filter(row -> row.cells.size() > 1).count();
  }

  /** Whether each row starts as {@code a:} or {@code a ->} does. */
  boolean hasArrows() {
    return !rows.isEmpty()
        && cells().stream()
            .allMatch(
                row ->
                    row.get(0).endsWith(":")
                        || (row.size() > 1 && List.of("->", "=>", ":").contains(row.get(1))));
  }

  List<List<String>> cells() {
    return rows.stream().map(Row::cells).toList();
  }

  private static Sample parse(String text, int from, CsvCells.Syntax syntax, int mostRows) {
    List<Row> rows = new ArrayList<>();
    CsvCells cells = new CsvCells(syntax);
    try {
      for (CsvCells record : cells.parse(new StringReader(text))) {
        if (record.filled() > 0 && !record.isMarked()) {
          rows.add(new Row(from + (int) record.line() - 1, record.toList()));
        }
        if (rows.size() == mostRows) {
          break;
        }
      }
      return new Sample(syntax, rows, false);
    } catch (CsvParseException | SourceLimit.Exceeded e) {
      // The sample may end inside a quote; a real fault is met again when the file is read.
      if (rows.isEmpty() && cells.size() > 0) {
        List<String> partial = cells.toList();
        // The cell that failed counts, so that a header past the limit is not cut to fit.
        partial.add("?");
        rows.add(new Row(from + (int) cells.line() - 1, partial));
      }
      return new Sample(syntax, rows, true);
    }
  }
}
