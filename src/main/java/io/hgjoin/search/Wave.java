package io.hgjoin.search;

import io.hgjoin.array.Ints;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * A breadth-first search from one node that keeps only distances, a byte for each node of the
 * graph. An edge costs it far less than it costs a {@link SearchTree}, so it suits a node that is
 * in many pairs. It goes only as far as it has been paid for. Not thread-safe.
 */
final class Wave {
  static final int UNKNOWN = -1;

  private static final int DEEPEST = 255;

  /** Making the bytes of so many nodes costs as much as following an edge. */
  private static final int NODES_PER_EDGE = 32;

  private final Adjacency edges;
  private final Runnable checkpoint;

  /** 0 for a node not found. The root is found only on a cycle. */
  private byte[] depths = {};

  private int[] queue = {-1};
  private int size;
  private int next;
  private int levelEnd;

  /** Every node up to this depth has been found. */
  private int depth;

  private long credit;

  Wave(Adjacency edges, Runnable checkpoint) {
    this.edges = edges;
    this.checkpoint = checkpoint;
  }

  /** Forgets all, and stands at a new root. */
  void start(int root) {
    for (int i = 1; i < size; i++) {
      depths[queue[i]] = 0;
    }
    queue[0] = root;
    size = 1;
    next = 0;
    levelEnd = 1;
    depth = 0;
    credit = depths.length == 0 ? -edges.vertexCount() / NODES_PER_EDGE : 0;
  }

  int root() {
    return queue[0];
  }

  long bytes() {
    return edges.vertexCount() + (long) Integer.BYTES * queue.length;
  }

  /** Lets it follow so many more edges. */
  void pay(long edgeCount) {
    credit += edgeCount;
  }

  long credit() {
    return credit;
  }

  /** A node's distance; 0 if that is more than the limit, or {@link #UNKNOWN} so far. */
  int distance(int node, int mostHops) {
    int found = node < depths.length ? Byte.toUnsignedInt(depths[node]) : 0;
    if (found > 0) {
      return found <= mostHops ? found : 0;
    }
    return next == size || depth >= mostHops ? 0 : UNKNOWN;
  }

  /** Goes on until it knows a node's {@link #distance}, or can go no further. */
  int seek(int node, int mostHops) {
    while (credit > 0 && depth < DEEPEST && distance(node, mostHops) == UNKNOWN) {
      advance();
    }
    return distance(node, mostHops);
  }

  /** Follows the edges of some nodes of the current level. */
  private void advance() {
    checkpoint.run();
    if (depths.length == 0) {
      depths = new byte[edges.vertexCount()];
    }
    Ints targets = edges.targets();
    byte[] found = depths;
    int childDepth = depth + 1;
    int end = Math.min(levelEnd, next + Search.CHECKPOINT_EVERY);
    int count = size;
    for (; next < end && credit > 0; next++) {
      int from = edges.from(queue[next]);
      int to = edges.to(queue[next]);
      credit -= 1 + to - from;
      queue = IntArrays.grow(queue, count + to - from);
      int[] open = queue;
      // Whether a node is new cannot be predicted, so this loop does not branch on it.
      for (int e = from; e < to; e++) {
        int child = targets.get(e);
        int known = Byte.toUnsignedInt(found[child]);
        int isNew = (known - 1) >>> 31;
        found[child] = (byte) (known | (childDepth & -isNew));
        open[count] = child;
        count += isNew;
      }
    }
    size = count;
    if (next == levelEnd) {
      levelEnd = size;
      depth++;
    }
  }
}
