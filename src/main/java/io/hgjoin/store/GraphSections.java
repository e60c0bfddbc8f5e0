package io.hgjoin.store;

import io.hgjoin.array.Ints;
import io.hgjoin.graph.Cells;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import io.hgjoin.graph.Problem;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.graph.Tag;
import io.hgjoin.graph.ValueLookup;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sections that hold a graph. Each method that writes stands above the one that reads. */
final class GraphSections {
  static final String GRAPH = "graph";
  static final String REPORT = "report";

  /** Names the hash of {@link ValueLookup}, and must change if that does. */
  private static final int LOOKUP_HASH = 1;

  private GraphSections() {}

  static void write(SectionWriter out, Graph graph) {
    out.section(GRAPH, SectionWriter.REQUIRED, () -> writeGraph(out, graph));
    out.section(REPORT, 0, () -> writeReport(out, graph.report()));
  }

  static Graph read(Directory directory) {
    return readGraph(directory.one(GRAPH), directory.format(), readReport(directory.one(REPORT)));
  }

  private static void writeGraph(SectionWriter out, Graph graph) {
    out.putInts(graph.tagOf());
    out.putInts(graph.rowOf());
    writeColumn(out, graph.idColumn());
    out.putList(
        graph.tags(),
        tag -> {
          out.putString(tag.name());
          out.putInts(tag.nodes());
          out.putList(tag.columns(), column -> writeColumn(out, column));
        });
    out.putInts(graph.edgeOffsets());
    out.putInts(graph.edgeTargets());
    out.putInts(graph.edgeTypes());
    out.putList(graph.edgeTypeNames(), out::putString);
    out.putList(graph.edgeColumns(), column -> writeColumn(out, column));
    TableFields.write(out, graph);
    out.putBoolean(graph.lacksTables());
  }

  private static Graph readGraph(SectionReader in, int format, LoadReport report) {
    Ints tagOf = in.getInts();
    Ints rowOf = in.getInts();
    Column ids = readColumn(in);
    List<Tag> tags = new ArrayList<>();
    for (int count = in.getInt(); tags.size() < count; ) {
      tags.add(
          new Tag(in.getString(), tags.size(), in.getInts(), in.getList(() -> readColumn(in))));
    }
    Graph.Edges edges =
        new Graph.Edges(
            in.getInts(),
            in.getInts(),
            in.getInts(),
            in.getList(in::getString),
            in.getList(() -> readColumn(in)));
    List<SourceTable> tables = format == 1 ? List.of() : TableFields.read(in, edges.columns());
    boolean lacksTables = format == 1 ? namesEdgeTable(report) : in.getBoolean();
    return new Graph(tags, tagOf, rowOf, ids, edges, lacksTables ? null : tables, report);
  }

  /** Format 1 holds no tables, but its report has a place like {@code e.csv: a -> b} for each. */
  private static boolean namesEdgeTable(LoadReport report) {
    Set<String> origins = Set.of("header", "position", "definition");
    return report.references().stream()
        .anyMatch(rule -> origins.contains(rule.origin()) && rule.place().contains(" -> "));
  }

  private static void writeColumn(SectionWriter out, Column column) {
    writeHeading(out, column.heading());
    writeValues(out, column, column.isId());
  }

  private static Column readColumn(SectionReader in) {
    return readValues(in, readHeading(in));
  }

  static void writeHeading(SectionWriter out, Column.Heading heading) {
    out.putString(heading.name());
    out.putString(heading.type().name());
    out.putInt(heading.precision());
    out.putInt(heading.scale());
    out.putBoolean(heading.isId());
  }

  static Column.Heading readHeading(SectionReader in) {
    return new Column.Heading(
        in.getString(),
        in.getConstant(ColumnType.class, "column type"),
        in.getInt(),
        in.getInt(),
        in.getBoolean());
  }

  static void writeValues(SectionWriter out, Column column, boolean withLookup) {
    out.putInt(column.size());
    Cells cells = column.cells();
    out.putOptional(cells.rows(), out::putInts);
    out.putOptional(cells.present(), out::putLongs);
    out.putLongs(cells.words());
    out.putOptional(cells.lengths(), out::putInts);
    out.putOptional(cells.text(), out::putBytes);
    out.putBoolean(withLookup);
    if (withLookup) {
      out.putInt(LOOKUP_HASH);
      out.putInts(column.lookup().heads());
      out.putInts(column.lookup().next());
    }
  }

  static Column readValues(SectionReader in, Column.Heading heading) {
    int size = in.getInt();
    Cells cells =
        new Cells(
            in.getOptional(in::getInts),
            in.getOptional(in::getLongs),
            in.getLongs(),
            in.getOptional(in::getInts),
            in.getOptional(in::getBytes));
    return new Column(heading, size, cells, in.getBoolean() ? readLookup(in) : null);
  }

  /** Null for another hash than this release's, so that the column builds its own lookup. */
  private static @Nullable ValueLookup readLookup(SectionReader in) {
    int hash = in.getInt();
    ValueLookup lookup = new ValueLookup(in.getInts(), in.getInts());
    return hash == LOOKUP_HASH ? lookup : null;
  }

  private static void writeReport(SectionWriter out, LoadReport report) {
    out.putString(report.format());
    out.putList(report.ids(), rule -> writeRule(out, rule));
    out.putList(report.references(), rule -> writeRule(out, rule));
    out.putList(report.hints(), out::putString);
    out.putList(
        report.problems(),
        problem -> {
          out.putString(problem.file());
          out.putLong(problem.line());
          out.putString(problem.message());
        });
    out.putList(report.warnings(), out::putString);
  }

  private static LoadReport readReport(SectionReader in) {
    return new LoadReport(
        in.getString(),
        in.getList(() -> readRule(in)),
        in.getList(() -> readRule(in)),
        in.getList(in::getString),
        in.getList(() -> new Problem(in.getString(), in.getLong(), in.getString())),
        in.getList(in::getString));
  }

  private static void writeRule(SectionWriter out, LoadReport.Rule rule) {
    out.putString(rule.place());
    out.putString(rule.origin());
    out.putLong(rule.values());
    out.putLong(rule.resolved());
  }

  private static LoadReport.Rule readRule(SectionReader in) {
    return new LoadReport.Rule(in.getString(), in.getString(), in.getLong(), in.getLong());
  }
}
