package io.hgjoin.load.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.resource.SourceLimit;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;

/** A sheet as CSV in UTF-8, with a line for each row, and numbers and dates in their clean form. */
final class SheetText extends InputStream {
  private static final int LAST_ROW = 1 << 20;

  /** Excel keeps 17 digits of a number, of which the last two are noise. */
  private static final MathContext SHOWN = new MathContext(15);

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]|(?i:general)");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private final Input file;
  private final Iterator<Row> rows;
  private ByteBuffer pending = UTF_8.encode("\uFEFF");
  private int lastRow;
  private int width;

  SheetText(Input file, Iterator<Row> rows) {
    this.file = file;
    this.rows = rows;
  }

  /** The row's cells as CSV writes them, up to the last that is not empty. */
  static List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  @Override
  public int read() {
    return fill() ? pending.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, pending.remaining());
    pending.get(target, offset, count);
    return count;
  }

  private boolean fill() {
    return pending.hasRemaining() || Workbook.guarded(file, this::nextRow);
  }

  private boolean nextRow() {
    if (!rows.hasNext()) {
      return false;
    }
    Row row = rows.next();
    List<String> cells = cells(row);
    SourceLimit.COLUMNS.check(cells.size());
    // A sheet leaves out the empty cells at a row's end, which makes no row short.
    width = Math.max(width, cells.size());
    int number = Math.max(lastRow + 1, Math.min(LAST_ROW, row.getRowNum()));
    String padding = ",".repeat(cells.isEmpty() ? 0 : width - cells.size());
    pending =
        UTF_8.encode("\n".repeat(number - lastRow - 1) + String.join(",", cells) + padding + "\n");
    lastRow = number;
    return true;
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return number(cell, number);
    }
    String text = value == null ? "" : value.toString().strip();
    SourceLimit.VALUE_SIZE.check(text.length());
    if (text.contains("_x")) {
      text =
          ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }
    return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String number(Cell cell, BigDecimal number) {
    if (Math.abs(number.scale()) > 40) {
      return number.toString();
    }
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    String fields =
        format.isEmpty() ? "" : LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    // These built-in formats are the dates of East Asian locales.
    boolean hasDay =
        fields.contains("y")
            || fields.contains("d")
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58);
    boolean hasTime = fields.contains("h") || fields.contains("s");
    if ((hasDay || (hasTime && number.compareTo(BigDecimal.ONE) < 0)) && number.signum() >= 0) {
      LocalDateTime moment = cell.asDate().plusNanos(500_000_000);
      String time = TIME.format(moment);
      return !hasDay ? time : moment.toLocalDate() + (hasTime ? " " + time : "");
    }
    String plain =
        (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros().toPlainString();
    boolean isPadded =
        format.length() > plain.length() && format.matches("0+") && plain.matches("\\d+");
    return isPadded ? "0".repeat(format.length() - plain.length()) + plain : plain;
  }
}
