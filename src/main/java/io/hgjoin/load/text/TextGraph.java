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
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads an edge list, or a folder of node and edge files, into one graph. */
public final class TextGraph {
  private TextGraph() {}

  /** Adds the files to the graph: the node tables in this order, then the edge tables. */
  public static void read(List<Input> files, Loading loading) {
    Format format = loading.options().format();
    boolean areEdgeLists = format == null ? files.size() == 1 : format == Format.EDGES;
    Conventions conventions = new Conventions(TextTable.all(files, loading), loading, areEdgeLists);
    boolean hasNodeTables = !conventions.nodeTables().isEmpty();
    loading.reportFormat(hasNodeTables ? Format.TABLES : Format.EDGES);
    TableGraph graph = new TableGraph(loading);
    for (TextTable table : conventions.nodeTables()) {
      Layout.Nodes layout = conventions.nodes(table);
      graph.readNodes(table.rows(loading, true), layout);
    }
    for (TextTable table : conventions.edgeTables()) {
      Layout.Edges layout = conventions.edges(table);
      graph.readEdges(table.rows(loading, hasNodeTables), layout);
    }
    for (TextTable table : conventions.valueTables()) {
      readValues(table, graph, loading);
    }
  }

  /** A node's several values become one, with semicolons between, as LDBC's other layout has it. */
  private static void readValues(TextTable table, TableGraph nodes, Loading loading) {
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
