package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One relation over one graph, as intervals: a node stands in the relation to the nodes whose
 * numbers lie in its intervals.
 *
 * <p>It works on <em>keys</em>. A key is a node, or a number past the last node that stands for a
 * value that is no node: such a key has no edges, and is its own post-order number.
 *
 * @param index the labelled graph
 * @param relation what the intervals stand for
 */
public record Axis(GraphIndex index, Relation relation) {

  /** A node's intervals, as rising and inclusive lo, hi pairs. */
  public int[] intervals(int node) {
    IntArrayList bounds = new IntArrayList();
    appendIntervals(node, new IntervalSet(), bounds);
    return bounds.toIntArray();
  }

  /** Keys of one class have the same intervals, and neighbouring post-order numbers. */
  int classOf(int key) {
    return relation.labelsComponents() && index.isNode(key)
        ? index.labels().component().get(key)
        : key;
  }

  void appendIntervals(int key, IntervalSet scratch, IntArrayList bounds) {
    if (relation.isReflexive()) {
      scratch.add(index.post(key), index.post(key));
    }
    if (index.isNode(key)) {
      if (relation.isAdjacent()) {
        addSuccessors(key, scratch);
      } else if (relation == Relation.ON_CYCLE_WITH) {
        addCycle(key, scratch);
      } else if (relation != Relation.IS) {
        addLabel(key, scratch);
      }
    }
    scratch.drainTo(bounds);
  }

  private void addLabel(int node, IntervalSet intervals) {
    Labels labels = index.labels();
    int component = labels.component().get(node);
    int end = labels.labelStart().get(component + 1);
    for (int i = labels.labelStart().get(component); i < end; i += 2) {
      intervals.add(labels.bounds().get(i), labels.bounds().get(i + 1));
    }
  }

  private void addSuccessors(int node, IntervalSet intervals) {
    Ints offsets = index.graph().edgeOffsets();
    Ints targets = index.graph().edgeTargets();
    for (int e = offsets.get(node), end = offsets.get(node + 1); e < end; e++) {
      int post = index.post(targets.get(e));
      intervals.add(post, post);
    }
  }

  private void addCycle(int node, IntervalSet intervals) {
    Labels labels = index.labels();
    int component = labels.component().get(node);
    if (labels.covers(component, index.post(node))) {
      intervals.add(
          labels.ownBounds().get(2 * component), labels.ownBounds().get(2 * component + 1));
    }
  }
}
