package io.hgjoin.bench.query;

import io.hgjoin.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connected query graph, from which each engine's form of a query is derived. */
public record Pattern(List<Vertex> vertices, List<Edge> edges) {
  /** Stands for the nodes of a tag or, given an id, for the one that has it. */
  public record Vertex(String alias, String tag, @Nullable String id) {
    /** Its nodes, rising. */
    public int[] nodes(Graph graph) {
      return graph.tags().stream()
          .filter(table -> table.name().equals(tag))
          .flatMapToInt(
              table ->
                  id == null
                      ? Arrays.stream(table.nodes().toArray())
                      : Arrays.stream(graph.nodesWithId(id))
                          .filter(node -> graph.tagOf().get(node) == table.index()))
          .toArray();
    }
  }

  /** Asks for a path, or if adjacent for a single edge, between two places in the vertices. */
  public record Edge(int from, int to, boolean isAdjacent) {
    public boolean touches(int vertex) {
      return from == vertex || to == vertex;
    }

    /** The end that is not this one. */
    public int opposite(int vertex) {
      return from == vertex ? to : from;
    }
  }

  /**
   * Reads vertices as {@code alias:tag} or {@code alias:tag:id}, and edges as {@code a>b} for
   * REACHES or {@code a-b} for LINKS TO, each separated by blanks.
   */
  public static Pattern parse(String vertexText, String edgeText) {
    List<Vertex> vertices = new ArrayList<>();
    for (String word : vertexText.split(" ", -1)) {
      String[] parts = word.split(":", -1);
      vertices.add(new Vertex(parts[0], parts[1], parts.length > 2 ? parts[2] : null));
    }
    List<String> aliases = vertices.stream().map(Vertex::alias).toList();
    List<Edge> edges = new ArrayList<>();
    for (String word : edgeText.split(" ", -1)) {
      String[] ends = word.split("[>-]", -1);
      edges.add(new Edge(aliases.indexOf(ends[0]), aliases.indexOf(ends[1]), word.contains("-")));
    }
    return new Pattern(List.copyOf(vertices), List.copyOf(edges));
  }

  public int size() {
    return vertices.size();
  }

  public Vertex vertex(int place) {
    return vertices.get(place);
  }

  public List<Edge> edgesAt(int vertex) {
    return edges.stream().filter(edge -> edge.touches(vertex)).toList();
  }

  /** Whether it has no cycle, even with its edges taken in either direction. */
  public boolean isTree() {
    return edges.size() == size() - 1;
  }
}
