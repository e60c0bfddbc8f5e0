package io.hgjoin.search.pair;

import io.hgjoin.array.KeySort;
import io.hgjoin.search.Search.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A batch of pairs of nodes, grouped by source or by target, whichever gives fewer groups. The end
 * that a group shares is its <em>root</em>. Threads may share it.
 *
 * @param direction forward where the roots are sources
 * @param order the pairs, group by group; null where they came so
 * @param starts where each group starts in that order; one more entry ends the last
 */
record PairGroups(
    Direction direction, int[] roots, int[] others, int @Nullable [] order, int[] starts) {
  /** Pairs that come in runs of this length on average are not worth sorting. */
  private static final int LONG_RUN = 64;

  static PairGroups of(int[] sources, int[] targets, int size) {
    int bySource = runs(sources, null, size);
    int byTarget = runs(targets, null, size);
    int[] sourceOrder = null;
    int[] targetOrder = null;
    if (Math.min(bySource, byTarget) > 1 + size / LONG_RUN) {
      sourceOrder = KeySort.order(sources, size);
      targetOrder = KeySort.order(targets, size);
      bySource = runs(sources, sourceOrder, size);
      byTarget = runs(targets, targetOrder, size);
    }
    return bySource <= byTarget
        ? of(Direction.FORWARD, sources, targets, sourceOrder, size)
        : of(Direction.BACKWARD, targets, sources, targetOrder, size);
  }

  private static PairGroups of(
      Direction direction, int[] roots, int[] others, int @Nullable [] order, int size) {
    IntArrayList starts = new IntArrayList();
    for (int i = 0; i < size; i++) {
      if (i == 0 || roots[at(order, i)] != roots[at(order, i - 1)]) {
        starts.add(i);
      }
    }
    starts.add(size);
    return new PairGroups(direction, roots, others, order, starts.toIntArray());
  }

  private static int runs(int[] nodes, int @Nullable [] order, int size) {
    int runs = 1;
    for (int i = 1; i < size; i++) {
      runs += nodes[at(order, i)] != nodes[at(order, i - 1)] ? 1 : 0;
    }
    return runs;
  }

  private static int at(int @Nullable [] order, int place) {
    return order == null ? place : order[place];
  }

  int count() {
    return starts.length - 1;
  }

  /** The pair at a place of the order. */
  int pair(int place) {
    return at(order, place);
  }

  /** The node that a group's pairs share. */
  int root(int group) {
    return roots[pair(starts[group])];
  }
}
