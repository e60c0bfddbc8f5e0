package io.hgjoin.cli.print;

import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import io.hgjoin.graph.Problem;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.index.GraphIndex;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints, for people, what a source was read as. */
public final class Overview {
  private static final int MOST_PROBLEMS = 20;
  private static final int MOST_TYPES = 200;

  /** A longer cell is printed whole, but does not widen its column. */
  private static final int MOST_WIDTH = 60;

  private final GraphIndex index;
  private final Graph graph;
  private final Writer out;

  public Overview(GraphIndex index, Writer out) {
    this.index = index;
    this.out = out;
    graph = index.graph();
  }

  public void print(String source) throws IOException {
    LoadReport report = graph.report();
    out.write(Printable.of(source) + ": " + report.format() + ", ");
    out.write(count(graph.nodeCount(), "node") + ", " + count(graph.edgeCount(), "edge") + "\n");
    section(
        "Tags",
        graph.tags().stream()
            .map(t -> List.of(t.name(), count(t.nodes().size(), "node"), columns(t.columns())))
            .toList());
    section(
        "Edge tables",
        graph.tables().stream()
            .map(t -> List.of(t.name(), count(t.size(), "row"), columns(graph.columnsOf(t))))
            .toList());
    if (graph.lacksTables()) {
      lines("Edge tables", List.of(SourceTable.NOT_SAVED));
    }
    section("Edge types", edgeTypes());
    if (!graph.edgeColumns().isEmpty()) {
      lines("Edge columns", List.of(columns(graph.edgeColumns())));
    }
    section("Ids", rules(report.ids(), "kept"));
    section("References", rules(report.references(), "resolve"));
    lines("Hints", report.hints());
    lines("Problems", problems());
    List<String> size = new ArrayList<>();
    size.add(
        String.join(
            ", ",
            count(index.componentCount(), "component"),
            count(index.intervalCount(), "interval"),
            count(index.indexBytes(), "byte")));
    index.budgetNote().ifPresent(size::add);
    lines("Index", size);
  }

  private List<List<String>> edgeTypes() {
    List<String> names = graph.edgeTypeNames();
    int[] counts = new int[names.size()];
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      counts[graph.edgeTypes().get(edge)]++;
    }
    List<List<String>> rows = new ArrayList<>();
    IntStream.range(0, Math.min(names.size(), MOST_TYPES))
        .forEach(type -> rows.add(List.of(names.get(type), count(counts[type], "edge"))));
    if (names.size() > MOST_TYPES) {
      rows.add(List.of("and " + number(names.size() - MOST_TYPES) + " more"));
    }
    return rows;
  }

  private List<String> problems() {
    List<Problem> problems = graph.problems();
    List<String> lines = new ArrayList<>();
    problems.stream().limit(MOST_PROBLEMS).forEach(problem -> lines.add(problem.toString()));
    if (problems.size() > MOST_PROBLEMS) {
      lines.add("and " + number(problems.size() - MOST_PROBLEMS) + " more in hgjoin.problems");
    }
    return lines.isEmpty() ? List.of("none") : lines;
  }

  private static List<List<String>> rules(List<LoadReport.Rule> rules, String verb) {
    return rules.stream()
        .map(
            rule ->
                List.of(
                    rule.place(),
                    rule.origin(),
                    number(rule.resolved()) + " of " + number(rule.values()) + " " + verb))
        .toList();
  }

  private static String columns(List<Column> columns) {
    return columns.stream()
        .map(
            column ->
                column.name()
                    + " "
                    + column.type()
                    + (column.type() == ColumnType.DECIMAL
                        ? "(" + column.precision() + ", " + column.scale() + ")"
                        : ""))
        .collect(Collectors.joining(", "));
  }

  private void lines(String title, List<String> lines) throws IOException {
    section(title, lines.stream().map(List::of).toList());
  }

  /** Prints rows with their cells aligned, or nothing if there are none. */
  private void section(String title, List<List<String>> rows) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Math.min(MOST_WIDTH, width(row.get(i))));
      }
    }
    out.write("\n" + title + "\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(row.get(i))));
        line.append("  ").append(Printable.of(row.get(i))).append(padding);
      }
      out.write(line.toString().stripTrailing() + "\n");
    }
  }

  private static int width(String cell) {
    return TablePrinter.width(Printable.of(cell));
  }

  private static String count(long count, String thing) {
    return number(count) + " " + thing + (count == 1 ? "" : "s");
  }

  private static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
