package io.hgjoin.index;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.IntervalSet;
import io.hgjoin.label.Labels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One relation over one graph, as intervals: a node stands in the relation to the nodes whose
 * numbers lie in its intervals.
 *
 * <p>It works on <em>keys</em>. A key is a node, or a number past the last node that stands for a
 * value that is no node: such a key has no edges, and is its own post-order number.
 *
 * @param index the labelled graph
 * @param relation what the intervals stand for
 * @param hops the most edges on a path of {@link Relation#REACHES} or {@link
 *     Relation#REACHES_OR_IS}; no path is within 0 or fewer
 * @param limitColumn where only a run will know the limit, the column of the ancestors' table that
 *     then holds it. Such an axis can be planned with, but needs {@link #within} to be used.
 */
public record Axis(GraphIndex index, Relation relation, int hops, int limitColumn) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;
  private static final int NO_COLUMN = -1;

  /** Drops a limit that no shortest path can pass. */
  public Axis {
    if (hops != NO_LIMIT && !relation.followsPaths()) {
      throw new IllegalArgumentException(relation + " takes no hop limit");
    }
    hops = hops >= Math.max(1, index.graph().nodeCount()) ? NO_LIMIT : Math.max(hops, 0);
  }

  public Axis(GraphIndex index, Relation relation, int hops) {
    this(index, relation, hops, NO_COLUMN);
  }

  public Axis(GraphIndex index, Relation relation) {
    this(index, relation, NO_LIMIT);
  }

  /** The hops that a limit in SQL allows: none for NULL, and the whole part of a fraction. */
  public static int hopsOf(@Nullable Object limit) {
    if (limit == null) {
      return 0;
    }
    if (!(limit instanceof Number number)) {
      throw new HgJoinException("WITHIN needs a number of edges, not '" + limit + "'.");
    }
    return (int)
        (number instanceof BigDecimal decimal ? decimal.toBigInteger() : number).doubleValue();
  }

  /** The same relation, for paths of at most so many edges. */
  public Axis within(int mostHops) {
    return new Axis(index, relation, mostHops);
  }

  /** The same relation, with a limit that each run reads from a column of the ancestors' table. */
  public Axis withinColumn(int column) {
    return new Axis(index, relation, 0, column);
  }

  /** False where the limit still has to be read from the {@link #limitColumn}. */
  public boolean isBound() {
    return limitColumn == NO_COLUMN;
  }

  @Override
  public int hops() {
    if (!isBound()) {
      throw new IllegalStateException("the limit is not bound yet");
    }
    return hops;
  }

  public boolean isLimited() {
    return hops != NO_LIMIT;
  }

  /** Keys of one class have the same intervals, and neighbouring post-order numbers. */
  public int classOf(int key) {
    return relation.labelsComponents() && !isLimited() && index.isNode(key)
        ? componentOf(key)
        : key;
  }

  /** Whether the key's descendants can be read neither from its label nor from its edges. */
  public boolean needsSearch(int key) {
    if (!relation.followsPaths() || hops() <= 1 || !index.isNode(key)) {
      return false;
    }
    return isLimited()
        ? index.successors().degree(key) > 0
        : !index.labels().isExact(componentOf(key));
  }

  /** Appends the intervals of a key that needs no search. */
  public void appendIntervals(int key, IntervalSet scratch, IntArrayList bounds) {
    if (relation.isReflexive()) {
      scratch.add(index.post(key), index.post(key));
    }
    if (index.isNode(key)) {
      if (relation.isAdjacent() || hops() == 1) {
        addSuccessors(key, scratch);
      } else if (relation == Relation.ON_CYCLE_WITH) {
        addCycle(componentOf(key), scratch);
      } else if (relation.followsPaths() && !isLimited()) {
        index.labels().addTo(scratch, componentOf(key));
      }
    }
    scratch.drainTo(bounds);
  }

  public int componentOf(int node) {
    return index.labels().component().get(node);
  }

  private void addSuccessors(int node, IntervalSet intervals) {
    Adjacency edges = index.successors();
    for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
      int post = index.post(edges.targets().get(e));
      intervals.add(post, post);
    }
  }

  private void addCycle(int component, IntervalSet intervals) {
    Labels labels = index.labels();
    if (labels.isCyclic(component)) {
      intervals.add(labels.firstOwn(component), labels.lastOwn(component));
    }
  }
}
