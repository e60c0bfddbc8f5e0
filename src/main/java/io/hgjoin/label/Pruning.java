package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import io.hgjoin.label.Labels.Verdict;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the labels where a search between two lists cannot succeed. Each test takes a few
 * steps, and says yes where it would need more. Not thread-safe.
 */
final class Pruning {
  private static final int FEW = 4;

  private final GraphIndex index;
  private final Labels labels;
  private final Sources sources;
  private final Dlist descendants;
  private final long sourceIntervals;
  private @Nullable BitSet reached;
  private long forwardTests;
  private long backwardTests;

  Pruning(Sources sources, Dlist descendants) {
    this.index = sources.axis().index();
    this.labels = index.labels();
    this.sources = sources;
    this.descendants = descendants;
    this.sourceIntervals = sources.labelIntervals();
  }

  /** False where the node reaches none of the descendants. */
  boolean leadsOn(int node) {
    int component = labels.component().get(node);
    int[] posts = descendants.posts();
    if (posts.length <= FEW) {
      for (int post : posts) {
        if (labels.verdict(component, post) != Verdict.NO) {
          return true;
        }
      }
      return false;
    }
    int from = labels.labelStart().get(component);
    int to = labels.labelStart().get(component + 1);
    if (!labels.isExact(component) || to - from > 2 * FEW) {
      return true;
    }
    Dlist.Ranks ranks = descendants.ranks(++forwardTests);
    Ints bounds = labels.bounds();
    for (int i = from; i < to; i += 2) {
      int position = ranks.rank(bounds.get(i));
      if (position < posts.length && posts[position] <= bounds.get(i + 1)) {
        return true;
      }
    }
    return false;
  }

  /**
   * False where none of the sources reaches the node. It takes the union of their labels, so it
   * waits until the search has done as much work as that is.
   */
  boolean leadsBack(int node) {
    if (reached == null) {
      if (++backwardTests < sourceIntervals / 4 + index.graph().nodeCount() / 1024) {
        return true;
      }
      reached = unionOfLabels();
    }
    return reached.get(index.post(node));
  }

  private BitSet unionOfLabels() {
    IntervalSet intervals = new IntervalSet();
    IntArrayList union = new IntArrayList();
    sources.forEachComponent(component -> labels.addOuter(component, intervals));
    intervals.drainTo(union);
    BitSet numbers = new BitSet(index.graph().nodeCount());
    for (int i = 0; i < union.size(); i += 2) {
      numbers.set(union.getInt(i), union.getInt(i + 1) + 1);
    }
    return numbers;
  }
}
