package io.hgjoin.load.lock;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** The {@code [[package]]} tables of a TOML file. Each is parsed alone, so the file streams. */
final class TomlPackages {
  private TomlPackages() {}

  /** Adds each table as an entry, without its lists of files. */
  static void read(Input file, LockedPackages packages, UnaryOperator<Fields> adjust) {
    Consumer<Fields> add =
        entry -> {
          entry.values().keySet().removeAll(List.of("files", "wheels", "sdist", "metadata"));
          packages.add(entry.text("name", ""), adjust.apply(entry));
        };
    TextCursor.read(
        file,
        cursor -> {
          StringBuilder part = new StringBuilder();
          long first = 1;
          for (String line = cursor.nextLine(); line != null; line = cursor.nextLine()) {
            if (line.strip().equals("[[package]]")) {
              parse(file, part.toString(), first, add);
              part.setLength(0);
              first = cursor.line();
            }
            SourceLimit.TOML_TABLE.check(part.append(line).append('\n').length());
          }
          parse(file, part.toString(), first, add);
        });
  }

  private static void parse(Input file, String text, long first, Consumer<Fields> add) {
    TomlParseResult toml = Toml.parse(text);
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw ProblemLog.failure(
          file.name(),
          first + error.position().line() - 1,
          "not valid TOML: "
              + ProblemLog.quote(String.valueOf(error.getMessage()))
              + ". Fix the file, or have its tool write it again.");
    }
    Fields all = (Fields) convert(toml, first, 0);
    // Cargo once kept the project in a table of its own.
    all.records("root").forEach(add);
    all.records("package").forEach(add);
  }

  private static Object convert(Object value, long line, int depth) {
    SourceLimit.NESTING.check(depth);
    if (value instanceof TomlTable table) {
      Fields fields = new Fields(line);
      for (Map.Entry<String, Object> entry : table.entrySet()) {
        fields.put(entry.getKey(), convert(entry.getValue(), line, depth + 1));
      }
      return fields;
    }
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(convert(array.get(i), line, depth + 1));
      }
      return items;
    }
    return value instanceof Boolean truth
        ? Scalar.of((boolean) truth)
        : Scalar.text(value.toString());
  }
}
