package io.hgjoin.bench.query;

import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.graph.Graph;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/** Warshall's transitive closure, which checks answers on graphs too dense for the oracle. */
public final class Closure {
  private final Graph graph;
  private final BitSet[] reached;

  public Closure(Graph graph) {
    this.graph = graph;
    EdgeArrays edges = EdgeArrays.of(graph);
    reached = new BitSet[graph.nodeCount()];
    for (int node = 0; node < reached.length; node++) {
      reached[node] = new BitSet(reached.length);
      Arrays.stream(edges.targetsOf(node)).forEach(reached[node]::set);
    }
    for (int via = 0; via < reached.length; via++) {
      for (BitSet row : reached) {
        if (row.get(via)) {
          row.or(reached[via]);
        }
      }
    }
  }

  /** Whether these nodes, one a vertex, match a pattern of REACHES. */
  public boolean isMatch(Pattern pattern, int[] nodes) {
    for (int vertex = 0; vertex < nodes.length; vertex++) {
      String tag = graph.tags().get(graph.tagOf().get(nodes[vertex])).name();
      if (!tag.equals(pattern.vertex(vertex).tag())) {
        return false;
      }
    }
    return pattern.edges().stream().allMatch(e -> reached[nodes[e.from()]].get(nodes[e.to()]));
  }

  /** The number of matches of a star of REACHES whose centre is its first vertex. */
  public BigInteger count(Pattern star) {
    int[][] nodes = star.vertices().stream().map(v -> v.nodes(graph)).toArray(int[][]::new);
    BigInteger total = BigInteger.ZERO;
    for (int centre : nodes[0]) {
      BigInteger product = BigInteger.ONE;
      for (Edge edge : star.edges()) {
        long ends =
            Arrays.stream(nodes[edge.opposite(0)])
                .filter(
                    end -> edge.from() == 0 ? reached[centre].get(end) : reached[end].get(centre))
                .count();
        product = product.multiply(BigInteger.valueOf(ends));
      }
      total = total.add(product);
    }
    return total;
  }
}
