package io.hgjoin.search.pair;

import io.hgjoin.array.Ints;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.search.Search;
import io.hgjoin.search.Search.Direction;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A breadth-first search from one node, which can stop after any node and go on later. Its size is
 * that of what it has found, not that of the graph. The root is found only on a cycle.
 *
 * <p>Of several shortest paths, it keeps the one whose nodes have the lowest numbers, read in the
 * edges' direction. So a pair's path is the same whichever search finds it. Not thread-safe.
 */
final class SearchTree {
  /** A map entry and a place in the queue, with the room that both leave to grow. */
  private static final int BYTES_PER_NODE = 40;

  private final int root;
  private final Direction direction;
  private final Adjacency edges;
  private final IntPredicate admits;
  private final Runnable checkpoint;

  /** Each node's depth in the high half, and its parent in the low one. */
  private final Int2LongOpenHashMap found = new Int2LongOpenHashMap();

  private final IntArrayList queue = new IntArrayList();
  private int next;
  private int levelEnd = 1;
  private int depth;
  private long work;

  /** A search that enters only the nodes that {@code admits}. */
  SearchTree(
      GraphIndex index, int root, Direction direction, IntPredicate admits, Runnable checkpoint) {
    this.root = root;
    this.direction = direction;
    this.edges = direction == Direction.FORWARD ? index.successors() : index.predecessors();
    this.admits = admits;
    this.checkpoint = checkpoint;
    queue.add(root);
  }

  int root() {
    return root;
  }

  /** The edges on a shortest path of one or more between the root and a node; 0 if not found. */
  int depthOf(int node) {
    return (int) (found.get(node) >>> 32);
  }

  /** The depth up to which every node has been found. */
  int depth() {
    return depth;
  }

  boolean isComplete() {
    return next == queue.size();
  }

  /** The nodes and edges that it has read. */
  long work() {
    return work;
  }

  long bytes() {
    return (long) BYTES_PER_NODE * queue.size();
  }

  /** The work of the next {@link #step}. */
  int stepWork() {
    return 1 + edges.degree(queue.getInt(next));
  }

  /** The work of the next {@link #finishLevel}. */
  long levelWork() {
    long sum = 0;
    for (int i = next; i < levelEnd; i++) {
      sum += 1 + edges.degree(queue.getInt(i));
    }
    return sum;
  }

  /** The first node at {@link #depth} that passes a test, or -1; for a tree between two levels. */
  int firstOfLevel(IntPredicate test) {
    for (int i = next; i < levelEnd; i++) {
      if (test.test(queue.getInt(i))) {
        return queue.getInt(i);
      }
    }
    return -1;
  }

  void finishLevel() {
    for (int before = depth; depth == before && !isComplete(); ) {
      step();
    }
  }

  /**
   * Follows the edges of one node. A node's first finder has to be its best parent: so forward the
   * queue is in the order of the nodes' paths, and backward each level rises.
   */
  void step() {
    if (next % Search.CHECKPOINT_EVERY == 0) {
      checkpoint.run();
    }
    work += stepWork();
    int node = queue.getInt(next++);
    int firstChild = queue.size();
    Ints targets = edges.targets();
    for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
      int child = targets.get(e);
      if (admits.test(child) && found.putIfAbsent(child, (depth + 1L) << 32 | node) == 0) {
        queue.add(child);
      }
    }
    if (direction == Direction.FORWARD) {
      Arrays.sort(queue.elements(), firstChild, queue.size());
    } else if (next == levelEnd) {
      Arrays.sort(queue.elements(), next, queue.size());
    }
    if (next == levelEnd) {
      levelEnd = queue.size();
      depth++;
    }
  }

  /**
   * Writes the nodes from one at this depth to the root into a path. A forward tree fills the
   * path's start, and a backward one its end.
   */
  void trace(int node, int nodeDepth, int[] path) {
    int at = node;
    for (int d = nodeDepth; d >= 0; d--, at = (int) found.get(at)) {
      path[direction == Direction.FORWARD ? d : path.length - 1 - d] = at;
    }
  }
}
