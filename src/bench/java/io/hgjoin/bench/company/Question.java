package io.hgjoin.bench.company;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A question about one of the company's graphs.
 *
 * @param sql as HGJoin is asked
 * @param rivalSql as DuckDB is asked
 * @param isWalk whether the column {@code needs} says that no index can spare it the walk
 */
record Question(String name, String graph, String sql, String rivalSql, boolean isWalk) {

  /**
   * Reads a tab-separated file with the columns {@code name}, {@code graph} and {@code sql}. DuckDB
   * gets the column {@code with_closure} if there is one, and else the same text.
   */
  static List<Question> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<String> header = List.of(lines.isEmpty() ? new String[0] : lines.get(0).split("\t"));
    if (!header.containsAll(List.of("name", "graph", "sql"))) {
      throw new IOException(file + ":1: the header needs the columns name, graph and sql");
    }
    int rival = header.indexOf(header.contains("with_closure") ? "with_closure" : "sql");
    List<Question> questions = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      if (lines.get(line).isBlank()) {
        continue;
      }
      String[] cells = lines.get(line).split("\t", -1);
      if (cells.length != header.size()
          || !Company.GRAPHS.contains(cells[header.indexOf("graph")])) {
        throw new IOException(
            "%s:%d: a line needs %d cells, and one of the graphs %s"
                .formatted(file, line + 1, header.size(), Company.GRAPHS));
      }
      questions.add(
          new Question(
              cells[header.indexOf("name")],
              cells[header.indexOf("graph")],
              cells[header.indexOf("sql")],
              cells[rival],
              header.contains("needs") && cells[header.indexOf("needs")].equals("walk")));
    }
    return questions;
  }

  /** Whether the statement has an ORDER BY of its own, which then must leave no ties. */
  boolean isOrdered() {
    String outer = sql.replaceAll("'[^']*'", "");
    for (String last = ""; !outer.equals(last); outer = outer.replaceAll("\\([^()]*\\)", "")) {
      last = outer;
    }
    return outer.matches("(?is).*\\bORDER\\s+BY\\b.*");
  }
}
