package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The distance between two nodes, by a breadth-first search from both. The side with fewer edges to
 * follow takes the next level, and the labels prune both. Not thread-safe.
 */
final class DistanceSearch {
  private final GraphIndex index;
  private final Side forward;
  private final Side backward;

  DistanceSearch(GraphIndex index) {
    this.index = index;
    forward = new Side(index.successors());
    backward = new Side(index.predecessors());
  }

  /**
   * The edges on a shortest path of one or more; 0 if it has more than {@code most}, or is none.
   */
  int distance(int a, int b, int most) {
    forward.start(a);
    backward.start(b);
    for (int length = 1; length <= most && forward.edges > 0 && backward.edges > 0; length++) {
      if (forward.edges <= backward.edges
          ? step(forward, backward, b)
          : step(backward, forward, a)) {
        return length;
      }
    }
    return 0;
  }

  /**
   * Follows the edges of one side's last level, and says whether one enters the other side. No
   * shorter path was found before, so the node that it enters is on that side's last level.
   */
  private boolean step(Side side, Side other, int goal) {
    Ints targets = side.adjacency.targets();
    int levelEnd = side.queue.size();
    side.edges = 0;
    for (int i = side.levelStart; i < levelEnd; i++) {
      int node = side.queue.getInt(i);
      if (!(side == forward ? index.mayReach(node, goal) : index.mayReach(goal, node))) {
        continue;
      }
      for (int e = side.adjacency.from(node), end = side.adjacency.to(node); e < end; e++) {
        int next = targets.get(e);
        if (other.has(next)) {
          return true;
        }
        if (!side.has(next)) {
          side.add(next);
        }
      }
    }
    side.levelStart = levelEnd;
    return false;
  }

  /** The nodes that one end has come to, level by level. */
  private static final class Side {
    final Adjacency adjacency;
    final IntArrayList queue = new IntArrayList();
    private final long[] seen;
    int levelStart;

    /** The number of edges that leave the last level. */
    long edges;

    Side(Adjacency adjacency) {
      this.adjacency = adjacency;
      seen = new long[(adjacency.vertexCount() + 63) / 64];
    }

    void start(int node) {
      for (int i = 0; i < queue.size(); i++) {
        seen[queue.getInt(i) >>> 6] = 0;
      }
      queue.clear();
      levelStart = 0;
      edges = 0;
      add(node);
    }

    boolean has(int node) {
      return (seen[node >>> 6] & (1L << node)) != 0;
    }

    void add(int node) {
      seen[node >>> 6] |= 1L << node;
      queue.add(node);
      edges += adjacency.degree(node);
    }
  }
}
