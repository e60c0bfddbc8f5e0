package io.hgjoin.label.build;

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

  TreeCover(Components components, Condensation dag) {
    int count = components.count;
    int[] parent = chooseParents(dag, count);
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
    int free = components.of.length;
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

  private static int[] chooseParents(Condensation dag, int count) {
    int[] parent = new int[count];
    Arrays.fill(parent, NONE);
    double[] paths = new double[count];
    for (int c = count - 1; c >= 0; c--) {
      for (int e = dag.start[c]; e < dag.start[c + 1]; e++) {
        int child = dag.targets[e];
        paths[child] += paths[c] + 1;
        // A tie goes to the later component, which is the deeper one once counts are too large for
        // a double to tell apart.
        if (parent[child] == NONE || paths[c] >= paths[parent[child]]) {
          parent[child] = c;
        }
      }
    }
    return parent;
  }
}
