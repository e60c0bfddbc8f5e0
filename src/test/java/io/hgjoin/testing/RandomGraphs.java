package io.hgjoin.testing;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import java.util.List;
import java.util.Random;

/**
 * Seeded random graphs: DAGs, trees with references, and general graphs with self-loops and
 * parallel edges.
 *
 * <p>Every tag of {@link #TAGS} occurs. A node has the id {@code n<number>} and the columns {@code
 * x} (a small integer), {@code price} (a decimal), {@code word} (text) and {@code ref} (a node, or
 * a number that is none), each of them NULL now and then. Edges are typed {@code p}, {@code q} or
 * {@code r}.
 */
public final class RandomGraphs {
  public static final List<String> TAGS = List.of("a", "b", "c");

  private RandomGraphs() {}

  public static Graph of(Random random, int maxNodes) {
    int nodes = TAGS.size() + random.nextInt(maxNodes - TAGS.size() + 1);
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      boolean first = node < TAGS.size();
      builder.addNode(TAGS.get(first ? node : random.nextInt(TAGS.size())));
      builder.setId(node, "n" + node);
      List<String> values =
          List.of(
              "x=" + (random.nextInt(7) - 2),
              "price=" + random.nextInt(4) + "." + (10 + random.nextInt(3)),
              "word=w" + random.nextInt(4),
              "ref=" + (random.nextInt(nodes + 3) - 1));
      for (String value : values) {
        if (first || random.nextInt(5) > 0) {
          String[] parts = value.split("=", 2);
          builder.setValue(node, parts[0], parts[1]);
        }
      }
    }
    int shape = random.nextInt(3);
    if (shape == 0) {
      for (int node = 1; node < nodes; node++) {
        builder.addEdge(random.nextInt(node), node, type(random));
      }
    }
    int edges = random.nextInt(shape == 0 ? nodes / 2 + 1 : 2 * nodes + 1);
    for (int e = 0; e < edges; e++) {
      int a = random.nextInt(nodes);
      int b = random.nextInt(nodes);
      if (shape != 1) {
        builder.addEdge(a, b, type(random));
      } else if (a != b) {
        builder.addEdge(Math.max(a, b), Math.min(a, b), type(random));
      }
    }
    return builder.build();
  }

  private static String type(Random random) {
    return List.of("p", "q", "r").get(random.nextInt(3));
  }
}
