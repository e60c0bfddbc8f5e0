package io.hgjoin.bench.data;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A depth-first spanning forest, with its nodes ranked in post-order. On a DAG, all that a node
 * reaches ranks below it.
 *
 * @param rank each node's rank
 * @param low the least rank in each node's subtree
 * @param parent each node's parent, or -1
 * @param treeEdges the places in the edge arrays of the forest's edges
 */
public record SpanningTree(int[] rank, int[] low, int[] parent, BitSet treeEdges) {

  /** Searches from each node that has no predecessor; the edges have to form a DAG. */
  public static SpanningTree of(EdgeArrays edges) {
    int nodes = edges.nodeCount();
    SpanningTree tree =
        new SpanningTree(new int[nodes], new int[nodes], new int[nodes], new BitSet());
    Arrays.fill(tree.parent, -1);
    EdgeArrays predecessors = edges.reversed();
    int[] nextEdge = edges.offsets().clone();
    int ranked = 0;
    for (int root = 0; root < nodes; root++) {
      if (predecessors.degree(root) > 0) {
        continue;
      }
      tree.low[root] = ranked;
      for (int node = root; node >= 0; ) {
        if (nextEdge[node] == edges.offsets()[node + 1]) {
          tree.rank[node] = ranked++;
          node = tree.parent[node];
          continue;
        }
        int edge = nextEdge[node]++;
        int target = edges.targets()[edge];
        if (tree.parent[target] < 0) {
          tree.treeEdges.set(edge);
          tree.parent[target] = node;
          tree.low[target] = ranked;
          node = target;
        }
      }
    }
    return tree;
  }
}
