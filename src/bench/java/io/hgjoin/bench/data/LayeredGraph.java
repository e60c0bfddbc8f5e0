package io.hgjoin.bench.data;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The random data set of section 7.1 of the HGJoin paper: eight tags with as many nodes each, and
 * an edge between two nodes of different tags by a given chance.
 *
 * @param isAcyclic whether edges lead only from an earlier tag to a later one
 */
public record LayeredGraph(int nodesPerTag, double probability, boolean isAcyclic) {
  public static final List<String> TAGS = List.of("a", "b", "c", "d", "e", "f", "g", "h");

  /** Draws a graph. Its nodes are numbered tag by tag. */
  public Graph build(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder graph = new GraphBuilder();
    int nodes = nodesPerTag * TAGS.size();
    for (int node = 0; node < nodes; node++) {
      graph.addNode(TAGS.get(node / nodesPerTag));
    }
    int type = graph.edgeType("edge");
    for (int source = 0; source < nodes; source++) {
      int tagStart = source - source % nodesPerTag;
      for (int target = isAcyclic ? tagStart : 0; target < nodes; target++) {
        boolean isSameTag = target >= tagStart && target < tagStart + nodesPerTag;
        if (!isSameTag && random.nextDouble() < probability) {
          graph.addEdge(source, target, type);
        }
      }
    }
    return graph.build();
  }
}
