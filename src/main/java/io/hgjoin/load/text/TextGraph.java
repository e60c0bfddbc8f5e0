package io.hgjoin.load.text;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Layout;
import io.hgjoin.load.table.Rows;
import io.hgjoin.load.table.TableGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads an edge list, one table with a parent column, or node and edge tables, into one graph. */
public final class TextGraph implements Loading.Part {
  private final Loading loading;
  private final @Nullable Format format;
  private final List<Input> texts = new ArrayList<>();
  private final List<FileTable> typed = new ArrayList<>();

  private TextGraph(Loading loading) {
    this.loading = loading;
    Format given = loading.options().format();
    // These two say how the rows are stored, and not what they mean.
    format = given == Format.XLSX || given == Format.PARQUET ? null : given;
  }

  /** The one of this load. */
  public static TextGraph of(Loading loading) {
    return loading.part(TextGraph.class, () -> new TextGraph(loading));
  }

  /** Adds a text table, whose shape is still to be found. */
  public void add(Input text) {
    texts.add(text);
  }

  public void add(FileTable table) {
    typed.add(table);
  }

  /** Adds the tables to the graph: those of nodes in their order, then those of edges. */
  @Override
  public void finish() {
    boolean isAlone = texts.size() + typed.size() == 1;
    if (format == Format.MATRIX || format == Format.ADJACENCY) {
      if (!isAlone || texts.isEmpty()) {
        String file = texts.isEmpty() ? typed.get(0).input().name() : texts.get(0).name();
        throw ProblemLog.failure(
            file, 0, "format=" + format + " reads one text file or sheet. Open that alone.");
      }
      AdjacencyText.read(texts.get(0), format, loading);
      return;
    }
    if (format == null
        && isAlone
        && !texts.isEmpty()
        && AdjacencyText.read(texts.get(0), null, loading)) {
      return;
    }
    List<FileTable> tables = new ArrayList<>(FileTable.all(texts, loading));
    tables.addAll(typed);
    if (!typed.isEmpty()) {
      tables.sort(Comparator.comparing(table -> table.input().name()));
    }
    TableGraph graph = new TableGraph(loading);
    if (format == Format.PARENTS || (format == null && isAlone)) {
      if (readParents(tables, graph)) {
        graph.finish();
        return;
      }
    }
    read(
        new Conventions(tables, loading, format == null ? isAlone : format == Format.EDGES), graph);
    graph.finish();
  }

  private boolean readParents(List<FileTable> tables, TableGraph graph) {
    for (FileTable table : tables) {
      Layout.Nodes layout = ParentColumns.layout(table, format != null);
      if (layout == null && format == null) {
        return false;
      } else if (layout == null) {
        throw ProblemLog.failure(
            table.input().name(),
            table.linesAbove(),
            "no column is named like parent_id or manager_id. A .graph.json file can name any.");
      }
      loading.reportFormat(Format.PARENTS);
      graph.readNodes(table.rows(loading, true), layout);
    }
    return !tables.isEmpty();
  }

  private void read(Conventions conventions, TableGraph graph) {
    boolean hasNodeTables = !conventions.nodeTables().isEmpty();
    loading.reportFormat(hasNodeTables ? Format.TABLES : Format.EDGES);
    for (FileTable table : conventions.nodeTables()) {
      Layout.Nodes layout = conventions.nodes(table);
      graph.readNodes(table.rows(loading, true), layout);
    }
    for (FileTable table : conventions.edgeTables()) {
      Layout.Edges layout = conventions.edges(table);
      graph.readEdges(table.rows(loading, hasNodeTables), layout);
    }
    for (FileTable table : conventions.valueTables()) {
      readValues(table, graph, loading);
    }
  }

  /** A node's several values become one, with semicolons between, as LDBC's other layout has it. */
  private static void readValues(FileTable table, TableGraph nodes, Loading loading) {
    String space = String.valueOf(table.header().ldbcTag(0));
    Map<Integer, String> values = new TreeMap<>();
    try (Rows rows = table.rows(loading, true)) {
      while (rows.next()) {
        CharSequence key = rows.key(0);
        CharSequence value = rows.get(1);
        int node = key == null ? KeyTable.NONE : nodes.find(space, key);
        if (node == KeyTable.NONE) {
          String message = table.header().name(0) + " names no node, so the value is lost.";
          loading.problems().add(ProblemLog.Kind.SKIPPED, rows.name(), rows.line(), () -> message);
        } else if (value != null) {
          values.merge(node, value.toString(), (before, next) -> before + ";" + next);
        }
      }
    }
    GraphBuilder graph = loading.graph();
    Property column = new Property(table.header().name(1), ColumnType.VARCHAR);
    values.forEach(
        (node, value) ->
            column
                .writer(graph.tagOf(node), loading)
                .set(graph.rowOf(node), value, table.input().name(), 0));
  }
}
