package io.hgjoin.search;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * How far nodes are from the nearest goal of a {@link HopSearch}, by one search from all the goals
 * that is deepened a level at a time. Not thread-safe.
 */
final class GoalDistances {
  private final Adjacency edges;
  private final int hops;

  /** One more than the distance, or at most that where it is very far; 0 for a node not found. */
  private final byte[] entries;

  private final IntArrayList queue = new IntArrayList();
  private int levelStart;
  private int levels = 1;
  private long work;

  /** The edges lead away from the goals, which are given by their post-order numbers. */
  GoalDistances(Axis axis, Adjacency edges, int[] goals) {
    this.edges = edges;
    this.hops = axis.hops();
    GraphIndex index = axis.index();
    entries = new byte[index.graph().nodeCount()];
    for (int post : goals) {
      if (index.isNode(post)) {
        find(index.nodeAt(post), (byte) 1);
      }
    }
  }

  /** Adds levels for as long as all of them together take about this much work. */
  void deepen(long allowed, EdgeBatch batch) {
    while (!covers(hops) && work + queue.size() - levelStart <= allowed) {
      int levelEnd = queue.size();
      byte entry = (byte) Math.min(levels + 1, Byte.MAX_VALUE);
      work +=
          batch.follow(
              edges,
              queue.elements(),
              levelStart,
              levelEnd,
              (nodes, senders, count) -> {
                for (int i = 0; i < count; i++) {
                  find(nodes[i], entry);
                }
              });
      levelStart = levelEnd;
      levels++;
    }
  }

  private void find(int node, byte entry) {
    if (entries[node] == 0) {
      entries[node] = entry;
      queue.add(node);
    }
  }

  /** Whether it is deep enough to judge the steps of a search that has so many hops left. */
  boolean covers(int hopsLeft) {
    return hopsLeft <= levels || levelStart == queue.size();
  }

  /**
   * Moves the steps that can end at a goal to the front of a batch, and returns their number. It
   * has to {@link #covers cover} the hops that are left, which include this step.
   */
  int keepNear(int[] targets, int[] senders, int count, int hopsLeft) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int needed = entries[targets[i]];
      targets[kept] = targets[i];
      senders[kept] = senders[i];
      kept += (-needed & (needed - 1 - hopsLeft)) >>> 31; // 0 < needed <= hopsLeft, with no branch
    }
    return kept;
  }

  boolean isGoal(int node) {
    return entries[node] == 1;
  }
}
