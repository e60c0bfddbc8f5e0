package io.hgjoin.search.pair;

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
  private static final int NODES_AT_ONCE = 512;

  /** So many of a node's edges are copied, even if it has fewer. */
  private static final int STRIDE = 12;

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
    int end = append(Math.min(levelEnd, next + NODES_AT_ONCE));
    credit -= end - size;
    size = keepNew(end);
    if (next == levelEnd) {
      levelEnd = size;
      depth++;
    }
  }

  /** Puts the targets of the next nodes' edges behind the queue, and says where they end. */
  private int append(int endPlace) {
    Ints targets = edges.targets();
    int[] open = queue;
    int end = size;
    int place = next;
    for (; place < endPlace && end - size < credit; place++) {
      int from = edges.from(open[place]);
      int degree = edges.to(open[place]) - from;
      if (end + degree + STRIDE > open.length) {
        open = IntArrays.grow(open, end + degree + STRIDE);
      }
      // A loop whose length changes with each node is mispredicted each time. This one seldom is.
      int copied = from + STRIDE <= targets.size() ? STRIDE : 0;
      if (copied > 0) {
        for (int i = 0; i < STRIDE; i++) {
          open[end + i] = targets.get(from + i);
        }
      }
      for (int i = copied; i < degree; i++) {
        open[end + i] = targets.get(from + i);
      }
      end += degree;
    }
    credit -= place - next;
    next = place;
    queue = open;
    return end;
  }

  /** Of the nodes behind the queue, keeps those not found before. It does not branch on that. */
  private int keepNew(int end) {
    int[] open = queue;
    byte[] found = depths;
    int childDepth = depth + 1;
    int count = size;
    for (int i = count; i < end; i++) {
      int child = open[i];
      int known = Byte.toUnsignedInt(found[child]);
      int isNew = (known - 1) >>> 31;
      found[child] = (byte) (known | (childDepth & -isNew));
      open[count] = child;
      count += isNew;
    }
    return count;
  }
}
