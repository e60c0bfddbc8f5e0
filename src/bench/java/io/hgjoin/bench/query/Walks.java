package io.hgjoin.bench.query;

import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.graph.Graph;

/** A graph that can be searched along its edges and against them. Not thread-safe. */
public record Walks(Graph graph, Walker forward, Walker backward) {

  public static Walks of(Graph graph) {
    EdgeArrays edges = EdgeArrays.of(graph);
    return new Walks(graph, new Walker(edges), new Walker(edges.reversed()));
  }

  /** The walker that follows a pattern's edge from this end. */
  public Walker along(Edge edge, int end) {
    return end == edge.from() ? forward : backward;
  }

  /** About how many nodes are visited in following an edge from all the nodes at this end. */
  public double cost(Pattern pattern, Edge edge, int end) {
    return along(edge, end).cost(pattern.vertex(end).nodes(graph), edge.isAdjacent());
  }
}
