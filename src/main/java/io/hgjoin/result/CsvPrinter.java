package io.hgjoin.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Prints CSV with a header row. NULL is an empty cell, and empty text is {@code ""}.
 *
 * @param exact whether text is left as it is, even where a spreadsheet or a terminal would run it
 * @param escape makes text harmless to whatever else reads it, such as a terminal
 */
public record CsvPrinter(boolean exact, UnaryOperator<String> escape) {
  private static final Pattern FORMULA =
      Pattern.compile("[\t\r]|\\s*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");
  private static final Pattern NUMBER = Pattern.compile("[+-]\\d+(\\.\\d+)?");

  public void print(Result result, Writer out) throws IOException, SQLException {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .bufferSize(0)
            .build(out);
    csv.writeRecord(result.labels().stream().map(this::cell).toList());
    @Nullable String[] cells = new String[result.labels().size()];
    while (result.next()) {
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(result.value(i));
      }
      csv.writeRecord(cells);
    }
  }

  private @Nullable String cell(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    String text = Result.text(value);
    if (exact || value instanceof Number) {
      return text;
    }
    if (FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches()) {
      text = "'" + text;
    }
    return escape.apply(text);
  }
}
