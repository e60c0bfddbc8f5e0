package io.hgjoin.bench.store;

import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.graph.Graph;

/** The rival of the labels: a search on plain arrays that allocates nothing. Not thread-safe. */
final class BreadthFirst {
  private static final int NO_GOAL = -1;

  private final int[] offsets;
  private final int[] targets;
  private final int[] queue;

  /** The number of the last search that came to each node. */
  private final int[] seenBy;

  private int search;
  private int size;

  BreadthFirst(Graph graph) {
    EdgeArrays edges = EdgeArrays.of(graph);
    offsets = edges.offsets();
    targets = edges.targets();
    queue = new int[graph.nodeCount() + 1];
    seenBy = new int[graph.nodeCount()];
  }

  /** Stops at the first edge that enters the goal. */
  boolean reaches(int start, int goal) {
    int mark = ++search;
    int end = 1;
    queue[0] = start;
    for (int next = 0; next < end; next++) {
      for (int e = offsets[queue[next]], last = offsets[queue[next] + 1]; e < last; e++) {
        int target = targets[e];
        if (target == goal) {
          return true;
        }
        if (seenBy[target] != mark) {
          seenBy[target] = mark;
          queue[end++] = target;
        }
      }
    }
    size = end - 1;
    return false;
  }

  /** Finds all of a node's descendants, and returns how many there are. */
  int explore(int start) {
    reaches(start, NO_GOAL);
    return size;
  }

  /** One of the descendants that {@link #explore} found. */
  int descendant(int index) {
    return queue[index + 1];
  }

  /** Whether {@link #explore} found this node. */
  boolean found(int node) {
    return seenBy[node] == search;
  }
}
