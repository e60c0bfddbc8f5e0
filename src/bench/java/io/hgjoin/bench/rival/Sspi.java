package io.hgjoin.bench.rival;

import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.bench.data.SpanningTree;
import java.util.Arrays;

/**
 * TwigStackD's index of a DAG: the intervals of a depth-first spanning tree, and the surrogate and
 * surplus predecessor index (SSPI) of the remaining edges. It knows nodes by their post-order rank.
 *
 * <p>An <em>entry</em> is a node at which a remaining edge ends. A path that is not all in the tree
 * comes to its end through an entry at or above it.
 *
 * <p>Not thread-safe.
 */
final class Sspi {
  private static final int NONE = -1;

  private final int[] rankOf;
  private final int[] nodeAt;
  private final int[] low;

  /** The nearest entry at or above each rank. */
  private final int[] entryOf;

  /** The nearest entry strictly above each rank: its surrogate predecessor. */
  private final int[] surrogate;

  /** The sources of the remaining edges into each rank, rising: its surplus predecessors. */
  private final int[][] surplus;

  /** How many remaining edges start below each rank. */
  private final int[] exitsBelow;

  private final long[] searchOf;
  private final boolean[] wasReached;
  private long search;
  private int ancestor;

  Sspi(EdgeArrays edges) {
    SpanningTree tree = SpanningTree.of(edges);
    EdgeArrays predecessors = edges.reversed();
    int nodes = edges.nodeCount();
    rankOf = tree.rank();
    nodeAt = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      nodeAt[rankOf[node]] = node;
    }
    low = Arrays.stream(nodeAt).map(node -> tree.low()[node]).toArray();
    entryOf = new int[nodes];
    surrogate = new int[nodes];
    surplus = new int[nodes][];
    exitsBelow = new int[nodes + 1];
    for (int rank = nodes - 1; rank >= 0; rank--) {
      int parent = tree.parent()[nodeAt[rank]];
      surplus[rank] =
          Arrays.stream(predecessors.targetsOf(nodeAt[rank]))
              .filter(source -> source != parent)
              .map(this::rankOf)
              .sorted()
              .toArray();
      surrogate[rank] = parent < 0 ? NONE : entryOf[rankOf[parent]];
      entryOf[rank] = surplus[rank].length > 0 ? rank : surrogate[rank];
      for (int source : surplus[rank]) {
        exitsBelow[source + 1]++;
      }
    }
    Arrays.parallelPrefix(exitsBelow, Integer::sum);
    searchOf = new long[nodes];
    wasReached = new boolean[nodes];
  }

  int rankOf(int node) {
    return rankOf[node];
  }

  int nodeAt(int rank) {
    return nodeAt[rank];
  }

  /** A rank's tree descendants are the ranks from this one up to its own. */
  int low(int rank) {
    return low[rank];
  }

  /** Whether anything but its tree ancestors can reach this rank. */
  boolean hasEntry(int rank) {
    return entryOf[rank] != NONE;
  }

  /** Whether this rank can reach anything but its tree descendants. */
  boolean hasExit(int rank) {
    return exitsBelow[rank + 1] > exitsBelow[low[rank]];
  }

  /** Sets the ancestor that {@link #isReached} asks about. */
  void searchFrom(int rank) {
    ancestor = rank;
    search++;
  }

  /**
   * Whether the ancestor reaches a rank outside its subtree: the paper's recursive search, which
   * here looks at each entry at most once an ancestor.
   */
  boolean isReached(int rank) {
    return isEntered(entryOf[rank]);
  }

  private boolean isEntered(int entry) {
    if (entry == NONE || entry > ancestor) {
      return false;
    }
    if (searchOf[entry] != search) {
      searchOf[entry] = search;
      wasReached[entry] = isEnteredBy(surplus[entry]) || isEntered(surrogate[entry]);
    }
    return wasReached[entry];
  }

  private boolean isEnteredBy(int[] sources) {
    int inside = countBelow(sources, low[ancestor]);
    if (inside < sources.length && sources[inside] <= ancestor) {
      return true;
    }
    for (int i = 0; i < inside; i++) {
      if (isReached(sources[i])) {
        return true;
      }
    }
    return false;
  }

  /** How many of these rising ranks lie below the bound. */
  static int countBelow(int[] ranks, int bound) {
    int from = 0;
    for (int to = ranks.length; from < to; ) {
      int middle = (from + to) >>> 1;
      if (ranks[middle] < bound) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }
}
