package io.hgjoin.search.pair;

import io.hgjoin.array.Ints;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A numbering of the nodes that rises by one along every edge, as the depth does in a forest. Where
 * a graph has one, all paths from a to b are as long as the difference of their layers.
 *
 * <p>The edges a → x, b → x and x → y give a and b the layer 0, x the layer 1 and y the layer 2. A
 * further edge a → y would leave the graph without layers. Threads may share it.
 */
final class Layers {
  /** The layer of each node that is numbered first. It leaves 0 to those that have none yet. */
  private static final int START = Integer.MIN_VALUE;

  private final int @Nullable [] layers;

  private Layers(GraphIndex index) {
    layers = number(index);
  }

  /** Each node's layer, of which only differences count; null if the graph has no layers. */
  static int @Nullable [] of(GraphIndex index) {
    return index.derived(Layers.class, Layers::new).layers;
  }

  private static int @Nullable [] number(GraphIndex index) {
    if (index.componentCount() < index.graph().nodeCount()) {
      return null;
    }
    int[] layers = new int[index.graph().nodeCount()];
    IntArrayList open = new IntArrayList();
    for (int first = 0; first < layers.length; first++) {
      if (layers[first] == 0) {
        layers[first] = START;
        open.push(first);
      }
      while (!open.isEmpty()) {
        int node = open.popInt();
        if (!spread(node, index.successors(), layers[node] + 1, layers, open)
            || !spread(node, index.predecessors(), layers[node] - 1, layers, open)) {
          return null;
        }
      }
    }
    return layers;
  }

  /** Gives a node's neighbours a layer; false if one of them has another. */
  private static boolean spread(
      int node, Adjacency edges, int layer, int[] layers, IntArrayList open) {
    Ints targets = edges.targets();
    for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
      int neighbour = targets.get(e);
      if (layers[neighbour] == 0) {
        layers[neighbour] = layer;
        open.push(neighbour);
      } else if (layers[neighbour] != layer) {
        return false;
      }
    }
    return true;
  }
}
