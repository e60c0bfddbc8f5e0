package io.hgjoin.testing;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import java.util.HashMap;
import java.util.Map;

/** Small graphs, written down. */
public final class Sketch {
  private Sketch() {}

  /**
   * The graph of words such as {@code "a>b>c b>a team:t>a d"}. A name is a node's id, numbered as
   * it first occurs; its tag is {@code v} unless one stands before a colon.
   */
  public static Graph of(String paths) {
    GraphBuilder builder = new GraphBuilder();
    Map<String, Integer> nodes = new HashMap<>();
    for (String path : paths.strip().split("\\s+")) {
      int previous = -1;
      for (String name : path.split(">")) {
        int node = nodes.computeIfAbsent(name, unused -> add(builder, name));
        if (previous >= 0) {
          builder.addEdge(previous, node, "edge");
        }
        previous = node;
      }
    }
    return builder.build();
  }

  private static int add(GraphBuilder builder, String name) {
    int colon = name.indexOf(':');
    int node = builder.addNode(colon < 0 ? "v" : name.substring(0, colon));
    builder.setId(node, name.substring(colon + 1));
    builder.setValue(node, "id", name.substring(colon + 1));
    return node;
  }
}
