package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import io.hgjoin.label.Labels.Verdict;
import io.hgjoin.label.Search.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link HopSearch} where it cannot come to any of its goals, the nodes on the join's other
 * side. The labels tell at once. A search that goes on for long also gets each node's distance from
 * the nearest goal, which costs a pass over the graph and rules out far more. Not thread-safe.
 */
final class Pruning {
  private static final int FEW = 4;

  /** A search pays for the distances once it has followed an edge for every so many nodes. */
  private static final int NODES_PER_EDGE_FOLLOWED = 32;

  private final Axis axis;
  private final GraphIndex index;
  private final Labels labels;
  private final Direction direction;

  /** Null where every node is one. */
  private final @Nullable Dlist goals;

  private byte @Nullable [] distances;
  private long followed;
  private long lookups;

  Pruning(Axis axis, Direction direction, @Nullable Dlist goals) {
    this.axis = axis;
    this.index = axis.index();
    this.labels = index.labels();
    this.direction = direction;
    this.goals = goals;
  }

  /** False where the labels show, in a few steps, that no path joins the node and a goal. */
  boolean leadsToGoal(int node) {
    if (goals == null) {
      return true;
    }
    if (goals.size() > FEW) {
      return direction == Direction.BACKWARD || labelMeets(labels.component().get(node), goals);
    }
    for (int goal : goals.posts()) {
      if (index.isNode(goal) && verdict(node, goal) != Verdict.NO) {
        return true;
      }
    }
    return false;
  }

  private Verdict verdict(int node, int goalPost) {
    return direction == Direction.FORWARD
        ? labels.verdict(labels.component().get(node), goalPost)
        : labels.verdict(labels.component().get(index.nodeAt(goalPost)), index.post(node));
  }

  private boolean labelMeets(int component, Dlist list) {
    int from = labels.labelStart().get(component);
    int to = labels.labelStart().get(component + 1);
    if (!labels.isExact(component) || to - from > 2 * FEW) {
      return true;
    }
    Dlist.Ranks ranks = list.ranks(++lookups);
    Ints bounds = labels.bounds();
    for (int i = from; i < to; i += 2) {
      int position = ranks.rank(bounds.get(i));
      if (position < list.size() && list.posts()[position] <= bounds.get(i + 1)) {
        return true;
      }
    }
    return false;
  }

  void countFollowed(long edges) {
    followed += edges;
  }

  /**
   * For each node, one more than the edges between it and the nearest goal, or at most that where
   * it is very far; 0 where they are too many. Null while the search is too short to pay for it.
   */
  byte @Nullable [] distances(Runnable checkpoint) {
    int nodes = index.graph().nodeCount();
    if (goals != null
        && distances == null
        && followed > goals.size() + nodes / NODES_PER_EDGE_FOLLOWED) {
      distances = searchFromAll(goals.posts(), checkpoint);
    }
    return distances;
  }

  private byte[] searchFromAll(int[] posts, Runnable checkpoint) {
    byte[] found = new byte[index.graph().nodeCount()];
    IntArrayList queue = new IntArrayList(posts.length);
    for (int post : posts) {
      if (index.isNode(post) && found[index.nodeAt(post)] == 0) {
        found[index.nodeAt(post)] = 1;
        queue.add(index.nodeAt(post));
      }
    }
    Adjacency edges = direction == Direction.FORWARD ? index.predecessors() : index.successors();
    for (int hop = 1, next = 0; hop < axis.hops() && next < queue.size(); hop++) {
      byte mark = (byte) Math.min(hop + 1, Byte.MAX_VALUE);
      for (int levelEnd = queue.size(); next < levelEnd; next++) {
        if (next % Search.CHECKPOINT_EVERY == 0) {
          checkpoint.run();
        }
        int node = queue.getInt(next);
        for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
          int neighbour = edges.targets().get(e);
          if (found[neighbour] == 0) {
            found[neighbour] = mark;
            queue.add(neighbour);
          }
        }
      }
    }
    return found;
  }
}
