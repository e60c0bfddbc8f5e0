package io.hgjoin.label.build;

import java.util.Arrays;

/**
 * Chooses a spanning forest of the components' DAG, and numbers it in post-order: the optimum tree
 * cover. Immutable once built.
 *
 * <p>A component with several predecessors can hang under only one. That one's ancestors find it
 * inside an interval that they have anyway, while the others' may need one more. So it hangs under
 * the predecessor with the most ancestors, which are estimated by counting the paths that end
 * there.
 *
 * <p>Take the edges r-a, a-b, b-x and s-x. Two paths end at b and none at s, so x hangs under b,
 * and only s needs an extra interval for it. Under s, each of r, a and b would. If s is numbered
 * last, then x=0, b=1, a=2, r=3 and s=4, and the subtree of a is the numbers 0 to 2.
 *
 * <p>A component of k nodes takes the last k numbers of its subtree.
 */
final class TreeCover {
  private static final int NONE = -1;

  /** The first number in each component's subtree. */
  final int[] first;

  /** The last number in each component's subtree, which is the component's own. */
  final int[] last;

  TreeCover(Components components, Condensation dag, Runnable checkpoint) {
    int count = components.count;
    int[] parent = chooseParents(dag, count, checkpoint);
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

  private static int[] chooseParents(Condensation dag, int count, Runnable checkpoint) {
    int[] parent = new int[count];
    Arrays.fill(parent, NONE);
    double[] paths = new double[count];
    for (int c = count - 1; c >= 0; c--) {
      Labeller.poll(checkpoint, c);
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
