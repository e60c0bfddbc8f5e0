package io.hgjoin.search;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Labels;
import io.hgjoin.label.Labels.Verdict;
import io.hgjoin.list.Dlist;
import io.hgjoin.search.Search.Direction;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link HopSearch} which nodes are not worth going on from. The search is after its
 * <em>goals</em>, the nodes on the join's other side, and there are two ways to rule a node out.
 *
 * <p>The labels cost nothing to prepare, but know nothing of distance. Say the only goal is g, and
 * 2 hops are left. A node whose label lacks g is dropped. A node that is 5 edges from g is kept,
 * though it is of no use either.
 *
 * <p>{@link GoalDistances} drop that node too, but take a search of their own, from the goals. So
 * that starts only once the main search has proved long, and gets about a quarter as much work as
 * the main search has done. Not thread-safe.
 */
final class Pruning {
  private static final int FEW = 4;

  /** A search pays for the distances once it has followed an edge for every so many nodes. */
  private static final int NODES_PER_EDGE_FOLLOWED = 32;

  /** The distances may take one part in so many of the search's own work. */
  private static final int WORK_SHARE = 4;

  private final Axis axis;
  private final GraphIndex index;
  private final Labels labels;
  private final Direction direction;

  /** Null where every node is one. */
  private final @Nullable Dlist goals;

  private @Nullable GoalDistances distances;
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

  /** The distances, as deep as the search so far has paid for; null while it is very short. */
  @Nullable GoalDistances distances(EdgeBatch batch) {
    int nodes = index.graph().nodeCount();
    if (goals == null || followed <= goals.size() + nodes / NODES_PER_EDGE_FOLLOWED) {
      return null;
    }
    if (distances == null) {
      Adjacency edges = direction == Direction.FORWARD ? index.predecessors() : index.successors();
      distances = new GoalDistances(axis, edges, goals.posts());
    }
    distances.deepen(followed / WORK_SHARE, batch);
    return distances;
  }
}
