package io.hgjoin.cli.print;

import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.result.Result;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.jline.utils.WCWidth;

/** Prints aligned columns for people. The first rows set the widths; the rest stream. */
public final class TablePrinter {
  private static final int MEASURED_ROWS = 1000;

  /** A longer cell is printed whole, but does not widen its column. */
  private static final int MOST_WIDTH = 80;

  private final Result result;
  private final Writer out;
  private final int[] widths;
  private final boolean[] numeric;

  private TablePrinter(Result result, Writer out) {
    this.result = result;
    this.out = out;
    widths = new int[result.labels().size()];
    numeric = new boolean[widths.length];
  }

  public static void print(Result result, Writer out) throws IOException, SQLException {
    if (result.labels().equals(List.of(AvaticaConnection.PLAN_COLUMN_NAME))) {
      while (result.next()) {
        out.write(Printable.lines(Result.text(result.value(0))) + "\n");
      }
    } else {
      new TablePrinter(result, out).print();
    }
  }

  private void print() throws IOException, SQLException {
    List<List<String>> head = new ArrayList<>();
    head.add(result.labels().stream().map(Printable::of).toList());
    boolean more = result.next();
    for (; more && head.size() <= MEASURED_ROWS; more = result.next()) {
      head.add(cells());
    }
    List<String> rule = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      for (List<String> row : head) {
        widths[i] = Math.max(widths[i], Math.min(MOST_WIDTH, width(row.get(i))));
      }
      rule.add("-".repeat(widths[i]));
    }
    line(head.get(0));
    out.write(String.join("-+-", rule) + "\n");
    for (List<String> row : head.subList(1, head.size())) {
      line(row);
    }
    long count = head.size() - 1L;
    for (; more; more = result.next(), count++) {
      line(cells());
    }
    out.write("(" + count + (count == 1 ? " row)\n" : " rows)\n"));
  }

  private List<String> cells() throws SQLException {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      Object value = result.value(i);
      numeric[i] |= value instanceof Number;
      cells.add(Printable.of(Result.text(value)));
    }
    return cells;
  }

  private void line(List<String> cells) throws IOException {
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - width(cell)));
      boolean last = i == widths.length - 1;
      out.write(numeric[i] ? padding + cell : last ? cell : cell + padding);
      out.write(last ? "\n" : " | ");
    }
  }

  /** In a terminal's cells: two for a Chinese character, none for a combining accent. */
  static int width(String text) {
    return text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
  }
}
