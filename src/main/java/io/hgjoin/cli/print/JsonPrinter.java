package io.hgjoin.cli.print;

import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.result.Result;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a JSON array with an object for each row, each on its own line. */
public final class JsonPrinter {
  private JsonPrinter() {}

  public static void print(Result result, Writer out) throws IOException, SQLException {
    List<String> keys = keys(result.labels());
    String before = "\n  {";
    out.write('[');
    while (result.next()) {
      out.write(before);
      for (int i = 0; i < keys.size(); i++) {
        out.write((i == 0 ? "" : ", ") + keys.get(i) + ": " + json(result.value(i)));
      }
      out.write('}');
      before = ",\n  {";
    }
    out.write("\n]\n");
  }

  /** A repeated label gets a number, since a reader would keep only one of two equal keys. */
  private static List<String> keys(List<String> labels) {
    List<String> keys = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      String key = label;
      for (int n = 2; seen.contains(key) || (n > 2 && labels.contains(key)); n++) {
        key = label + "_" + n;
      }
      seen.add(key);
      keys.add(json(key));
    }
    return keys;
  }

  private static String json(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(JsonPrinter::json).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    String text = Result.text(value);
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return text;
    }
    // Printable's escapes are JSON's, and cover every character that JSON forbids.
    return '"' + Printable.of(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
