package io.hgjoin.join.closure;

import io.hgjoin.index.Axis;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;

/**
 * Carries a tally that ignores repeats across REACHES, in one pass over the graph's edges and
 * without its labels. Going up:
 *
 * <pre>
 * for each component c, after all that it has edges to:
 *   for each edge from c to t: reached[c] += held[t]
 *   held[c] += reached[c]
 * </pre>
 *
 * <p>A component with a cycle also reaches all that it holds. Going down, the order is the opposite
 * and the edges are followed forwards.
 */
public final class ComponentPass {
  /** A class that takes a search costs about as much as this many intervals. */
  private static final int SEARCH_INTERVALS = 1 << 12;

  /** Lists this short take one search, which seldom comes to the whole graph. */
  private static final int ONE_SEARCH = 512;

  private ComponentPass() {}

  /** Whether it can stand in for a sweep, and costs less. */
  public static boolean pays(Axis axis, Alist alist, Dlist dlist, Workspace workspace) {
    long searches =
        Math.max(alist.searchedClassCount(), dlist.size()) <= ONE_SEARCH
            ? 0
            : Math.min(alist.searchedClassCount(), Long.SIZE * (long) dlist.size());
    return RankedDag.serves(axis, dlist)
        && alist.intervalCount() + SEARCH_INTERVALS * searches > RankedDag.graphSize(axis.index())
        && axis.index().componentCount() <= workspace.room(2 * Long.BYTES);
  }

  /** Adds to the result, given the key of each row at the source's end and at the result's. */
  public static void carry(
      Axis axis, int[] from, Tally source, int[] to, Tally result, boolean down) {
    RankedDag dag = RankedDag.of(axis.index());
    Tally held = source.blank(dag.size());
    Tally reached = source.blank(dag.size());
    for (int row = 0; row < from.length; row++) {
      if (!source.isEmpty(row) && dag.rankOf(from[row]) >= 0) {
        held.add(dag.rankOf(from[row]), source, row, 1);
      }
    }
    if (down) {
      pushDown(dag, held, reached);
    } else {
      pullUp(dag, held, reached);
    }
    boolean isReflexive = axis.relation().isReflexive();
    for (int row = 0; row < to.length; row++) {
      int rank = dag.rankOf(to[row]);
      if (rank >= 0) {
        result.add(row, isReflexive || dag.cyclic()[rank] ? held : reached, rank, 1);
      }
    }
  }

  private static void pullUp(RankedDag dag, Tally held, Tally reached) {
    for (int rank = 0; rank < dag.size(); rank++) {
      for (int e = dag.start()[rank]; e < dag.start()[rank + 1]; e++) {
        reached.add(rank, held, dag.targets()[e], 1);
      }
      held.add(rank, reached, rank, 1);
    }
  }

  private static void pushDown(RankedDag dag, Tally held, Tally reached) {
    for (int rank = dag.size() - 1; rank >= 0; rank--) {
      held.add(rank, reached, rank, 1);
      int end = held.isEmpty(rank) ? 0 : dag.start()[rank + 1];
      for (int e = dag.start()[rank]; e < end; e++) {
        reached.add(dag.targets()[e], held, rank, 1);
      }
    }
  }
}
