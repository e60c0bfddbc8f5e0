package io.hgjoin.explorer;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import java.util.List;

/** Graphs that are hard on the explorer. */
final class Samples {
  static final String TAG = "<b>t\"a'g</b>";
  static final String TYPE = "<i>it's</i>') --";
  static final String COLUMN = "=<u>\"name";

  /** Markup, quotes, formulas, and what has a meaning in a URL or after LIKE. */
  static final List<String> IDS =
      List.of(
          "<img src=x onerror=alert(1)>",
          "x' OR '1'='1",
          "\"); DROP TABLE t; --",
          "=1+1",
          "@SUM(A1)",
          "a:b&c=d#e+f%20?",
          "100%_\\!",
          "two\nlines\\0041",
          "-Ünï 😀");

  private Samples() {}

  /** A chain of {@link #IDS}, each of which is also its node's name. */
  static Graph hostile() {
    GraphBuilder builder = new GraphBuilder();
    for (String id : IDS) {
      int node = builder.addNode(TAG);
      builder.setId(node, id);
      builder.setValue(node, COLUMN, id);
      if (node > 0) {
        builder.addEdge(node - 1, node, TYPE);
      }
    }
    return builder.build();
  }

  /** The node {@code hub}, with an edge to each of {@code s1}, {@code s2} and so on. */
  static Graph hub(int spokes) {
    GraphBuilder builder = new GraphBuilder();
    builder.setId(builder.addNode("hub"), "hub");
    for (int spoke = 1; spoke <= spokes; spoke++) {
      builder.setId(builder.addNode("spoke"), "s" + spoke);
      builder.addEdge(0, spoke, "has");
    }
    return builder.build();
  }
}
