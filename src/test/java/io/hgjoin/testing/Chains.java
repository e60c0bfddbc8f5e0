package io.hgjoin.testing;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;

/** Graphs whose answers a formula gives. Every node is tagged {@code a}. */
public final class Chains {
  private Chains() {}

  /** Each node has an edge to the next. */
  public static Graph chain(int nodes) {
    return open(nodes).build();
  }

  /** A chain whose last node has an edge to its first. */
  public static Graph ring(int nodes) {
    GraphBuilder builder = open(nodes);
    builder.addEdge(nodes - 1, 0, "next");
    return builder.build();
  }

  private static GraphBuilder open(int nodes) {
    GraphBuilder builder = new GraphBuilder();
    builder.addNode("a");
    for (int node = 1; node < nodes; node++) {
      builder.addEdge(node - 1, builder.addNode("a"), "next");
    }
    return builder;
  }
}
