package io.hgjoin.label.build;

import io.hgjoin.array.Ints;
import io.hgjoin.graph.Graph;
import java.util.Arrays;

/**
 * A graph's strongly connected components, found by Tarjan's algorithm on an explicit stack.
 *
 * <p>Components are numbered in reverse topological order: an edge that leaves a component enters
 * one with a smaller number. Immutable once built.
 */
final class Components {
  private static final int UNSEEN = -1;

  /** Each node's component. */
  final int[] of;

  /** All nodes, component by component. */
  final int[] members;

  /** Where each component starts in {@link #members}; one more entry ends the last. */
  final int[] start;

  final int count;

  Components(Graph graph, Runnable checkpoint) {
    int nodes = graph.nodeCount();
    of = new int[nodes];
    members = new int[nodes];
    start = new int[nodes + 1];
    count = search(graph.edgeOffsets(), graph.edgeTargets(), checkpoint);
  }

  int size(int component) {
    return start[component + 1] - start[component];
  }

  /**
   * Nodes that await their component are stacked at the far end of {@link #members}, so a node's
   * place there serves as its visit number: the earlier the visit, the higher the place. {@code
   * reach} holds the highest place that a node is known to reach, and 0 once it has a component.
   */
  private int search(Ints offsets, Ints targets, Runnable checkpoint) {
    int nodes = of.length;
    int[] reach = new int[nodes];
    Arrays.fill(reach, UNSEEN);
    int[] pathPlace = new int[nodes];
    int[] pathEdge = new int[nodes];
    int top = nodes;
    int found = 0;
    int steps = 0;
    for (int root = 0; root < nodes; root++) {
      if (reach[root] != UNSEEN) {
        continue;
      }
      members[--top] = root;
      reach[root] = top;
      pathPlace[0] = top;
      pathEdge[0] = offsets.get(root);
      for (int depth = 0; depth >= 0; ) {
        Labeller.poll(checkpoint, steps++);
        int place = pathPlace[depth];
        int node = members[place];
        int end = offsets.get(node + 1);
        int edge = pathEdge[depth];
        int highest = reach[node];
        while (edge < end && reach[targets.get(edge)] != UNSEEN) {
          highest = Math.max(highest, reach[targets.get(edge++)]);
        }
        reach[node] = highest;
        if (edge < end) {
          // The edge is read again on the way back, to take in what the target reaches.
          pathEdge[depth++] = edge;
          int target = targets.get(edge);
          members[--top] = target;
          reach[target] = top;
          pathPlace[depth] = top;
          pathEdge[depth] = offsets.get(target);
          continue;
        }
        depth--;
        if (highest == place) {
          int next = start[found];
          while (top <= place) {
            int member = members[top++];
            members[next++] = member;
            of[member] = found;
            reach[member] = 0;
          }
          start[++found] = next;
        }
      }
    }
    return found;
  }
}
