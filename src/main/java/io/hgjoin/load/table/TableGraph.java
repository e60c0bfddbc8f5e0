package io.hgjoin.load.table;

import static io.hgjoin.load.KeyTable.NONE;
import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.graph.GraphBuilder;
import io.hgjoin.graph.Limit;
import io.hgjoin.load.KeyTable;
import io.hgjoin.load.Loading;
import io.hgjoin.load.Problems;
import io.hgjoin.load.Property;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds a graph from tables, wherever they come from: all node tables first, then edge tables.
 * With no node table, every key that an edge names is a node.
 */
public final class TableGraph {

  /** The foreign keys of one column, which wait until all nodes are known. */
  private record Pending(
      String file,
      Layout.Reference reference,
      IntArrayList nodes,
      LongArrayList lines,
      List<String> keys) {}

  private final Loading loading;
  private final GraphBuilder graph;
  private final Map<String, KeyTable> spaces = new LinkedHashMap<>();
  private final List<Pending> pending = new ArrayList<>();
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
    } catch (Limit.Exceeded e) {
      throw Problems.failure(rows.name(), rows.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Adds an edge for each row, and closes the rows. */
  public void readEdges(Rows rows, Layout.Edges layout) {
    try (rows) {
      addEdges(rows, layout);
    } catch (Limit.Exceeded e) {
      throw Problems.failure(rows.name(), rows.line(), String.valueOf(e.getMessage()));
    }
  }

  /** Adds the edges of the node tables' foreign keys. */
  public void finish() {
    for (Pending column : pending) {
      Layout.Reference reference = column.reference();
      Endpoint endpoint = endpoint(reference.key(), column.file());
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
          "definition",
          column.keys().size(),
          resolved);
    }
  }

  /** The node with this key in a space, or {@link KeyTable#NONE}. */
  int find(String space, CharSequence key) {
    return space(space).get(key);
  }

  private void addNodes(Rows rows, Layout.Nodes layout) {
    NodeRows nodes = new NodeRows(loading, layout);
    KeyTable space = space(layout.key().space());
    int firstPending = pending.size();
    for (Layout.Reference reference : layout.references()) {
      pending.add(
          new Pending(
              rows.name(), reference, new IntArrayList(), new LongArrayList(), new ArrayList<>()));
    }
    long count = 0;
    long kept = 0;
    while (rows.next()) {
      CharSequence key = layout.key().of(rows);
      int node = nodes.add(rows, key);
      count++;
      if (key == null) {
        note(rows, Problems.Kind.MISSING_ID, layout.key().name() + " is NULL: the node has no id.");
      } else if (space.claim(key, node) == NONE) {
        graph.setId(node, key.toString());
        kept++;
      } else {
        String id = Problems.quote(key.toString());
        note(rows, Problems.Kind.REPEATED_ID, "id " + id + " is repeated; the first row keeps it.");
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
    loading.reportIds(place(rows.name(), layout.key().name()), layout.origin(), count, kept);
  }

  private void addEdges(Rows rows, Layout.Edges layout) {
    Endpoint sources = endpoint(layout.source(), rows.name());
    Endpoint targets = endpoint(layout.target(), rows.name());
    EdgeRows edges = new EdgeRows(layout);
    long count = 0;
    long resolved = 0;
    while (rows.next()) {
      count++;
      CharSequence from = layout.source().of(rows);
      CharSequence to = layout.target().of(rows);
      int source = from == null ? NONE : sources.find(from, rows.line());
      int target = to == null ? NONE : targets.find(to, rows.line());
      if (source >= 0 && target >= 0) {
        edges.add(rows, source, target);
        resolved++;
      } else if ((from == null || to == null) && !rows.isShort()) {
        String column = (from == null ? layout.source() : layout.target()).name();
        note(rows, Problems.Kind.NULL_ENDPOINT, column + " is NULL, so the row adds no edge.");
      }
    }
    String columns = layout.source().name() + " -> " + layout.target().name();
    loading.reportReferences(place(rows.name(), columns), layout.origin(), count, resolved);
  }

  private Endpoint endpoint(Layout.Key column, String file) {
    KeyTable[] searched =
        column.space() == null && hasNodeTable
            ? spaces.values().toArray(KeyTable[]::new)
            : new KeyTable[] {space(column.space())};
    String newTag = hasNodeTable ? null : Objects.requireNonNullElse(column.space(), "vertex");
    return new Endpoint(loading, file, column.name(), searched, newTag);
  }

  private KeyTable space(@Nullable String name) {
    return spaces.computeIfAbsent(Objects.requireNonNullElse(name, ""), n -> new KeyTable());
  }

  private void note(Rows rows, Problems.Kind kind, String message) {
    loading.problems().add(kind, rows.name(), rows.line(), () -> message);
  }

  private static String place(String file, String columns) {
    return file.substring(file.lastIndexOf('/') + 1) + ": " + columns;
  }

  /** Turns the rows of one table into edges, and their other cells into the edges' columns. */
  private final class EdgeRows {
    private final Layout.Edges layout;
    private final List<Property.Writer> fields = new ArrayList<>();
    private final IntArrayList fieldColumns = new IntArrayList();
    private int defaultType = -1;

    EdgeRows(Layout.Edges layout) {
      this.layout = layout;
      Set<String> taken = new HashSet<>();
      for (int i = 0; i < layout.columns().size(); i++) {
        Property column = layout.columns().get(i);
        boolean isEndpoint = layout.source().includes(i) || layout.target().includes(i);
        if (column != null && !isEndpoint && i != layout.type() && i != layout.direction()) {
          fields.add(column.distinct(Property.OF_EDGES, taken).writer(graph.edges(), loading));
          fieldColumns.add(i);
        }
      }
    }

    void add(Rows row, int source, int target) {
      int type = type(row);
      fill(row, graph.addEdge(source, target, type));
      if (source != target && isUndirected(row)) {
        fill(row, graph.addEdge(target, source, type));
      }
    }

    private int type(Rows row) {
      CharSequence name = layout.type() == ABSENT ? null : row.key(layout.type());
      if (name != null) {
        return graph.edgeType(name.toString());
      }
      if (defaultType < 0) {
        defaultType = graph.edgeType(layout.defaultType());
      }
      return defaultType;
    }

    private boolean isUndirected(Rows row) {
      Boolean given = loading.options().undirected();
      if (given != null) {
        return given;
      }
      CharSequence direction = layout.direction() == ABSENT ? null : row.key(layout.direction());
      if (direction == null) {
        return layout.isUndirected();
      }
      String word = direction.toString();
      boolean isUndirected = word.equalsIgnoreCase("undirected") || word.equalsIgnoreCase("mutual");
      if (!isUndirected && !word.equalsIgnoreCase("directed")) {
        note(
            row,
            Problems.Kind.BAD_VALUE,
            Problems.quote(word) + " is no direction, and was read as directed.");
      }
      return isUndirected;
    }

    private void fill(Rows row, int edge) {
      for (int i = 0; i < fields.size(); i++) {
        CharSequence value = row.get(fieldColumns.getInt(i));
        if (value != null) {
          fields.get(i).set(edge, value.toString(), row.name(), row.line());
        }
      }
    }
  }
}
