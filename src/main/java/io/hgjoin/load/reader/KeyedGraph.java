package io.hgjoin.load.reader;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds nodes and edges that name each other by id, in any order. It is one id space. */
public final class KeyedGraph {
  /** The tag of a node whose format has no tags. */
  public static final String VERTEX = "vertex";

  private record Early(
      String file, String from, String to, String type, boolean isUndirected, Fields values) {}

  private final Loading loading;
  private final GraphBuilder graph;
  private final KeyTable ids = new KeyTable();
  private final List<Early> early = new ArrayList<>();
  private String file;
  private long nodes;
  private long kept;
  private long edges;
  private long resolved;

  public KeyedGraph(Input file, Loading loading) {
    this.file = file.name();
    this.loading = loading;
    graph = loading.graph();
  }

  /** Goes on in another file, with the same ids. */
  public void moveTo(Input next) {
    file = next.name();
  }

  /** Makes a tag's table, with these columns of text, even if no node comes to have it. */
  public void declare(String tag, String... columns) {
    TableBuilder table = graph.tag(tag);
    table.column("id").markAsId();
    for (String column : columns) {
      table.column(column).declare(ColumnType.VARCHAR);
    }
  }

  /** Adds a node, and returns its number. Of two with one id, the first keeps it. */
  public int add(String tag, @Nullable String id, Fields values) {
    int node = graph.addNode(tag);
    ColumnBuilder column = graph.tagOf(node).column("id");
    column.markAsId();
    nodes++;
    if (id == null || id.isEmpty()) {
      note(ProblemLog.Kind.MISSING_ID, values.line(), "the " + tag + " has no id.");
    } else {
      column.add(graph.rowOf(node), id);
      if (ids.claim(id, node) == KeyTable.NONE) {
        graph.setId(node, id);
        kept++;
      } else {
        note(
            ProblemLog.Kind.REPEATED_ID,
            values.line(),
            "id " + ProblemLog.quote(id) + " is repeated; the first keeps it.");
      }
    }
    set(node, values);
    return node;
  }

  /** The node with this id, or {@link KeyTable#NONE}. */
  public int find(String id) {
    return ids.get(id);
  }

  /** The node with this id, which is added as a {@link #VERTEX} if it is new. */
  public int vertex(String id, long line) {
    int node = find(id);
    return node != KeyTable.NONE ? node : add(VERTEX, id, new Fields(line));
  }

  /** Adds the vertices from 1 to a count that the file declares, unless it has named them. */
  public void addNumbered(long count) {
    SourceLimit.IMPLIED.check(count - nodes);
    for (long id = 1; id <= count; id++) {
      vertex(Long.toString(id), 0);
    }
  }

  /** Gives a node columns; a column's first value wins. */
  public void set(int node, Fields values) {
    write(graph.tagOf(node), graph.rowOf(node), values, Property.OF_NODES);
  }

  /** Adds an edge between two nodes, with no columns. */
  public void link(int from, int to, String type) {
    edges++;
    resolved++;
    graph.addEdge(from, to, type);
  }

  /** Adds an edge with no columns, once both ids are known. */
  public void link(String from, String to, String type, long line) {
    link(new Early(file, from, to, type, false, new Fields(line, Map.of())));
  }

  /**
   * Adds an edge whose fields are its columns, once both ids are known. Its type is its {@code
   * type}, else a {@code label} that is no number. The option {@code undirected} has the last word.
   */
  public void link(String from, String to, boolean isUndirected, Fields values) {
    String label = values.text("label", "");
    String type =
        requireNonNullElse(
            values.take("type"), label.chars().anyMatch(Character::isLetter) ? label : "");
    boolean isBothWays = requireNonNullElse(loading.options().undirected(), isUndirected);
    link(new Early(file, from, to, type.isBlank() ? "edge" : type, isBothWays, values));
  }

  /** Notes an edge that leads nowhere. */
  public void dangling(long line, String message) {
    edges++;
    note(ProblemLog.Kind.DANGLING_EDGE, line, message);
  }

  /** Notes a problem in the file. */
  public void note(ProblemLog.Kind kind, long line, String message) {
    loading.problems().add(kind, file, line, () -> message);
  }

  /** Adds the edges that came before their nodes, and reports under these names. */
  public void finish(String idPlace, String edgePlace) {
    for (Early edge : early) {
      file = edge.file;
      if (!tryLink(edge)) {
        String unknown = find(edge.from) == KeyTable.NONE ? edge.from : edge.to;
        dangling(edge.values.line(), ProblemLog.quote(unknown) + " names no node.");
      }
    }
    loading.reportIds(idPlace, "format", nodes, kept);
    loading.reportReferences(edgePlace, "format", edges, resolved);
  }

  private void link(Early edge) {
    if (!tryLink(edge)) {
      early.add(edge);
    }
  }

  private boolean tryLink(Early edge) {
    int from = find(edge.from);
    int to = find(edge.to);
    if (from == KeyTable.NONE || to == KeyTable.NONE) {
      return false;
    }
    edges++;
    resolved++;
    write(graph.edges(), graph.addEdge(from, to, edge.type), edge.values, Property.OF_EDGES);
    if (edge.isUndirected && from != to) {
      write(graph.edges(), graph.addEdge(to, from, edge.type), edge.values, Property.OF_EDGES);
    }
    return true;
  }

  private void write(TableBuilder table, int row, Fields values, Set<String> reserved) {
    values
        .values()
        .forEach(
            (name, value) -> {
              Scalar cell = Scalar.of(value);
              if (!cell.text().isEmpty()) {
                new Property(
                        name.isEmpty() || reserved.contains(name) ? "@" + name : name, cell.type())
                    .writer(table, loading)
                    .set(row, cell.text(), file, values.line());
              }
            });
  }
}
