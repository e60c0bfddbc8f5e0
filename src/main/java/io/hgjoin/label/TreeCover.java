package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Ints;
import java.util.Arrays;

/**
 * The optimum tree cover of the components' DAG, numbered in post-order.
 *
 * <p>A component hangs under the predecessor with the most ancestors, because each of those then
 * finds it inside an interval that it has anyway. Ancestors are estimated by counting paths. A
 * component of k nodes takes the last k numbers of its subtree. Immutable once built.
 */
final class TreeCover {
  private static final int NONE = -1;

  /** The first number in each component's subtree. */
  final int[] first;

  /** The last number in each component's subtree, which is the component's own. */
  final int[] last;

  TreeCover(Graph graph, Components components) {
    int count = components.count;
    int[] parent = chooseParents(graph, components);
    int[] subtree = new int[count];
    for (int c = 0; c < count; c++) {
      subtree[c] += components.size(c);
      if (parent[c] != NONE) {
        subtree[parent[c]] += subtree[c];
      }
    }
    // Parents come first and hand out their numbers from the top, so that first[p] sinks to its
    // final value as p's children are placed.
    first = new int[count];
    last = new int[count];
    int free = graph.nodeCount();
    for (int c = count - 1; c >= 0; c--) {
      if (parent[c] == NONE) {
        last[c] = free - 1;
        free -= subtree[c];
      } else {
        last[c] = first[parent[c]] - 1;
        first[parent[c]] -= subtree[c];
      }
      first[c] = last[c] + 1 - components.size(c);
    }
  }

  private static int[] chooseParents(Graph graph, Components components) {
    Ints offsets = graph.edgeOffsets();
    Ints targets = graph.edgeTargets();
    int count = components.count;
    int[] parent = new int[count];
    int[] lastCounted = new int[count];
    Arrays.fill(parent, NONE);
    Arrays.fill(lastCounted, NONE);
    double[] paths = new double[count];
    for (int c = count - 1; c >= 0; c--) {
      for (int m = components.start[c]; m < components.start[c + 1]; m++) {
        int node = components.members[m];
        for (int e = offsets.get(node), end = offsets.get(node + 1); e < end; e++) {
          int child = components.of[targets.get(e)];
          if (child == c || lastCounted[child] == c) {
            continue;
          }
          lastCounted[child] = c;
          paths[child] += paths[c] + 1;
          // A tie goes to the later component, which is the deeper one once counts are too large
          // for a double to tell apart.
          if (parent[child] == NONE || paths[c] >= paths[parent[child]]) {
            parent[child] = c;
          }
        }
      }
    }
    return parent;
  }
}
