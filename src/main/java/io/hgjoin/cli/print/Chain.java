package io.hgjoin.cli.print;

import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A path as people read it: each node's tag, id and name, and each edge's type. */
public final class Chain {
  /** The columns that may hold a node's name, the likeliest first. */
  private static final List<String> NAME_COLUMNS = List.of("name", "label", "title");

  private final Graph graph;
  private final int[] nodes;

  public Chain(Graph graph, int[] nodes) {
    this.graph = graph;
    this.nodes = nodes.clone();
  }

  public void print(Writer out) throws IOException {
    out.write(Printable.of(describe(nodes[0])) + "\n");
    for (int i = 1; i < nodes.length; i++) {
      out.write(Printable.of("  --" + typesInto(i) + "--> " + describe(nodes[i])) + "\n");
    }
  }

  /** A path that ends where it starts is drawn as a ring. */
  public Diagram diagram() {
    Diagram diagram = new Diagram();
    int first = diagram.box(describe(nodes[0]));
    int previous = first;
    for (int i = 1; i < nodes.length; i++) {
      int box = nodes[i] == nodes[0] ? first : diagram.box(describe(nodes[i]));
      diagram.arrow(previous, box, typesInto(i));
      previous = box;
    }
    return diagram;
  }

  /** The type of a step's edge, or of each where several run side by side. */
  private String typesInto(int step) {
    Set<String> types = new LinkedHashSet<>();
    int from = nodes[step - 1];
    for (int e = graph.edgeOffsets().get(from); e < graph.edgeOffsets().get(from + 1); e++) {
      if (graph.edgeTargets().get(e) == nodes[step]) {
        types.add(graph.edgeTypeNames().get(graph.edgeTypes().get(e)));
      }
    }
    return String.join(", ", types);
  }

  /** A node with no id is told apart by its number. */
  private String describe(int node) {
    Tag tag = graph.tags().get(graph.tagOf().get(node));
    Object id = graph.idColumn().get(node);
    String name = name(tag, graph.rowOf().get(node));
    return tag.name()
        + (id == null ? " #" + node : " " + id)
        + (name == null || name.equals(id) ? "" : " (" + name + ")");
  }

  private static @Nullable String name(Tag tag, int row) {
    for (String wanted : NAME_COLUMNS) {
      for (Column column : tag.columns()) {
        Object value = column.name().equalsIgnoreCase(wanted) ? column.get(row) : null;
        if (value != null && !value.toString().isBlank()) {
          return value.toString();
        }
      }
    }
    return null;
  }
}
