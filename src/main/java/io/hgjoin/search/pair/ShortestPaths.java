package io.hgjoin.search.pair;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.search.Search.Direction;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Distances and shortest paths for many pairs, which may come in any order. A path has one or more
 * edges; of several as short, it is always the one whose nodes have the lowest numbers.
 *
 * <p>A single pair is cheapest by a {@link PairSearch}. Many pairs with one end in common, such as
 * (a, x), (a, y) and (a, z), are cheapest by one {@link SearchTree} from that end. Nobody says in
 * advance which is the case. So a node that recurs gets a tree, which may do only as much work as
 * that node's pair searches have done. A node then costs a few times one whole search at most, and
 * never much more than its pairs would alone.
 *
 * <p>The trees least lately used are dropped to stay within the memory. Not thread-safe.
 */
public final class ShortestPaths {
  private static final int BYTES_PER_END = 64;
  private static final int BYTES_PER_TREE = 600;
  private static final int UNKNOWN = -1;

  private final GraphIndex index;
  private final long memory;
  private final Runnable checkpoint;
  private final Long2ObjectLinkedOpenHashMap<End> ends = new Long2ObjectLinkedOpenHashMap<>();
  private long bytes;
  private long work;

  /** It keeps about so many bytes between pairs. The checkpoint throws to stop a search. */
  public ShortestPaths(GraphIndex index, long memory, Runnable checkpoint) {
    this.index = index;
    this.memory = memory;
    this.checkpoint = checkpoint;
  }

  public GraphIndex index() {
    return index;
  }

  /** The bytes that it may keep. */
  public long memory() {
    return memory;
  }

  /** The edges on a shortest path from a to b; 0 where none has at most {@code mostHops}. */
  public int distance(long a, long b, int mostHops) {
    if (mostHops <= 0 || !index.mayReach(a, b)) {
      return 0;
    }
    End source = end(Direction.FORWARD, (int) a);
    End target = end(Direction.BACKWARD, (int) b);
    int distance = source.distance(target.node, mostHops);
    if (distance == UNKNOWN) {
      distance = target.distance(source.node, mostHops);
    }
    if (distance == UNKNOWN) {
      PairSearch search = new PairSearch(index, source.node, target.node, checkpoint);
      distance = search.run(mostHops);
      charge(search, source, target);
    }
    trim();
    return distance;
  }

  /** The nodes of a shortest path from a to b, both included; null where there is none. */
  public int @Nullable [] path(long a, long b) {
    if (!index.mayReach(a, b)) {
      return null;
    }
    End source = end(Direction.FORWARD, (int) a);
    End target = end(Direction.BACKWARD, (int) b);
    int[] path = source.path(target.node);
    if (path == null) {
      path = target.path(source.node);
    }
    if (path == null && source.distance(target.node, Axis.NO_LIMIT) == UNKNOWN) {
      PairSearch search = new PairSearch(index, source.node, target.node, checkpoint);
      path = search.run(Axis.NO_LIMIT) > 0 ? search.path() : null;
      charge(search, source, target);
    }
    trim();
    return path;
  }

  /** The nodes and edges that all its searches have read. */
  long work() {
    return work;
  }

  /** What it holds now. */
  long bytes() {
    return bytes;
  }

  private End end(Direction direction, int node) {
    long key = 2L * node + (direction == Direction.FORWARD ? 0 : 1);
    End end = ends.getAndMoveToLast(key);
    if (end == null) {
      end = new End(direction, node);
      ends.put(key, end);
      bytes += end.bytes();
    }
    return end;
  }

  private void charge(PairSearch search, End source, End target) {
    work += search.work();
    source.grow(search.work());
    target.grow(search.work());
  }

  private void trim() {
    while (bytes > memory && !ends.isEmpty()) {
      bytes -= ends.removeFirst().bytes();
    }
  }

  /** A node as the source of pairs, or as their target. */
  private final class End {
    private final Direction direction;
    private final int node;
    private @Nullable SearchTree tree;

    /** The work of its pairs' own searches. */
    private long credit;

    End(Direction direction, int node) {
      this.direction = direction;
      this.node = node;
    }

    int distance(int other, int mostHops) {
      if (tree == null) {
        return UNKNOWN;
      }
      int depth = tree.depthOf(other);
      if (depth > 0) {
        return depth <= mostHops ? depth : 0;
      }
      return tree.isComplete() || tree.depth() >= mostHops ? 0 : UNKNOWN;
    }

    int @Nullable [] path(int other) {
      if (tree == null || tree.depthOf(other) == 0) {
        return null;
      }
      int[] path = new int[tree.depthOf(other) + 1];
      tree.trace(other, path.length - 1, path);
      return path;
    }

    void grow(long earned) {
      boolean recurs = credit > 0;
      credit += earned;
      if (!recurs) {
        return;
      }
      bytes -= bytes();
      if (tree == null) {
        tree = new SearchTree(index, node, direction, any -> true, checkpoint);
      }
      work -= tree.work();
      while (!tree.isComplete()
          && tree.work() + tree.stepWork() <= credit
          && tree.bytes() < memory / 2) {
        tree.step();
      }
      work += tree.work();
      bytes += bytes();
    }

    long bytes() {
      return BYTES_PER_END + (tree == null ? 0 : BYTES_PER_TREE + tree.bytes());
    }
  }
}
