package io.hgjoin.load.table;

import static io.hgjoin.load.sink.KeyTable.NONE;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a graph from tables, wherever they come from: all node tables first, then edge tables.
 * With no node table, every key that an edge names is a node.
 */
public final class TableGraph {

  /** The foreign keys of one column, which wait until all nodes are known. */
  private record Pending(
      String file,
      String origin,
      Layout.Reference reference,
      IntArrayList nodes,
      LongArrayList lines,
      List<String> keys) {}

  private final Loading loading;
  private final GraphBuilder graph;
  private final Map<String, KeyTable> spaces = new LinkedHashMap<>();
  private final List<Pending> pending = new ArrayList<>();
  private final Map<KeyTable, List<NodeKey>> keys = new LinkedHashMap<>();
  private final List<KeptTable> edgeTables = new ArrayList<>();
  private boolean hasNodeTable;

  public TableGraph(Loading loading) {
    this.loading = loading;
    graph = loading.graph();
  }

  /** Adds a node for each row, and closes the rows. */
  public void readNodes(Rows rows, Layout.Nodes layout) {
    hasNodeTable = true;
    try (rows) {
      addNodes(rows, layout);
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(rows.name(), rows.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Adds an edge for each row, and closes the rows. */
  public void readEdges(Rows rows, Layout.Edges layout) {
    try (rows) {
      addEdges(rows, layout);
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(rows.name(), rows.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Completes the edge tables, and adds the edges of the node tables' foreign keys. */
  public void finish() {
    edgeTables.forEach(KeptTable::finish);
    for (Pending column : pending) {
      Layout.Reference reference = column.reference();
      EndColumn endpoint = endpoint(reference.key(), column.file());
      int type = graph.edgeType(reference.type());
      long resolved = 0;
      for (int i = 0; i < column.keys().size(); i++) {
        int node = column.nodes().getInt(i);
        int other = endpoint.find(column.keys().get(i), column.lines().getLong(i));
        if (other >= 0) {
          boolean isReversed = reference.isReversed();
          graph.addEdge(isReversed ? other : node, isReversed ? node : other, type);
          resolved++;
        }
      }
      loading.reportReferences(
          place(column.file(), reference.key().name()),
          column.origin(),
          column.keys().size(),
          resolved);
    }
  }

  /** The node with this key in a space, or {@link KeyTable#NONE}. */
  public int find(String space, CharSequence key) {
    return space(space).get(key);
  }

  private void addNodes(Rows rows, Layout.Nodes layout) {
    NodeRows nodes = new NodeRows(loading, layout, rows.name());
    KeyTable space = space(layout.key().space());
    int firstPending = pending.size();
    for (Layout.Reference reference : layout.references()) {
      pending.add(
          new Pending(
              rows.name(),
              layout.origin(),
              reference,
              new IntArrayList(),
              new LongArrayList(),
              new ArrayList<>()));
    }
    long count = 0;
    long kept = 0;
    while (rows.next()) {
      CharSequence key = layout.key().of(rows);
      int node = nodes.add(rows, key);
      count++;
      if (key == null) {
        note(
            rows,
            ProblemLog.Kind.MISSING_ID,
            layout.key().name() + " is NULL: the node has no id.");
      } else if (space.claim(key, node) == NONE) {
        graph.setId(node, key.toString());
        kept++;
      } else {
        String id = ProblemLog.quote(key.toString());
        note(
            rows,
            ProblemLog.Kind.REPEATED_ID,
            "id " + id + " is repeated; the first row keeps it.");
      }
      for (Pending column : pending.subList(firstPending, pending.size())) {
        CharSequence foreign = column.reference().key().of(rows);
        if (foreign != null) {
          column.nodes().add(node);
          column.lines().add(rows.line());
          column.keys().add(foreign.toString());
        }
      }
    }
    nodes.finish();
    keys.computeIfAbsent(space, unused -> new ArrayList<>()).addAll(nodes.keys());
    loading.reportIds(place(rows.name(), layout.key().name()), layout.origin(), count, kept);
  }

  private void addEdges(Rows rows, Layout.Edges layout) {
    EndColumn sources = endpoint(layout.source(), rows.name());
    EndColumn targets = endpoint(layout.target(), rows.name());
    String columns = layout.source().name() + " -> " + layout.target().name();
    KeptTable table =
        edgeTables.stream().filter(t -> t.continuesWith(layout)).findFirst().orElse(null);
    if (table == null) {
      table =
          new KeptTable(
              loading,
              layout,
              rows.name(),
              keysOf(layout.source(), sources),
              keysOf(layout.target(), targets));
      edgeTables.add(table);
    }
    new EdgeRows(loading, rows, layout, sources, targets, table).read(place(rows.name(), columns));
    table.endPart();
  }

  /** The keys of all tags whose nodes a column may name. */
  private List<NodeKey> keysOf(Layout.Key column, EndColumn end) {
    NodeKey made = end.newKey();
    if (made != null) {
      return List.of(made);
    }
    return column.space() == null
        ? keys.values().stream().flatMap(List::stream).toList()
        : keys.getOrDefault(space(column.space()), List.of());
  }

  private EndColumn endpoint(Layout.Key column, String file) {
    KeyTable[] searched =
        column.space() == null && hasNodeTable
            ? spaces.values().toArray(KeyTable[]::new)
            : new KeyTable[] {space(column.space())};
    String newTag = hasNodeTable ? null : Objects.requireNonNullElse(column.space(), "vertex");
    return new EndColumn(loading, file, column.name(), searched, newTag);
  }

  private KeyTable space(@Nullable String name) {
    return spaces.computeIfAbsent(Objects.requireNonNullElse(name, ""), n -> new KeyTable());
  }

  private void note(Rows rows, ProblemLog.Kind kind, String message) {
    loading.problems().add(kind, rows.name(), rows.line(), () -> message);
  }

  private static String place(String file, String columns) {
    return file.substring(file.lastIndexOf('/') + 1) + ": " + columns;
  }
}
