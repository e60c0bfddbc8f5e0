package io.hgjoin.testing;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import java.util.Random;

/** The graph that no tree cover saves: each node has a few edges to random earlier ones. */
public final class DenseDag {
  private DenseDag() {}

  public static Graph of(Random random, int nodes, int degree) {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode("a");
      for (int e = 0; e < degree && node > 0; e++) {
        builder.addEdge(node, random.nextInt(node), "p");
      }
    }
    return builder.build();
  }
}
