package io.hgjoin.label.build;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The approximate label of every component, as it is worked out. Not thread-safe.
 *
 * <p>An outline is two intervals, however many the exact label has. The outer one is the smallest
 * around all that the component reaches, and the inner one the widest known to hold nothing else.
 * For the exact label [2,3] [7,12] [20,20] they are [2,20] and [7,12]. So number 25 is surely not
 * reached, 9 surely is, and only for one such as 3 or 5 does the graph have to be searched.
 *
 * <p>A component's outline is made from its successors' outlines, with no need of an exact label.
 * The outer interval grows to cover theirs. The inner one joins each of theirs that it touches, and
 * gives way to one that lies apart and is wider.
 */
final class Outlines {
  private final int[] outerLo;
  private final int[] outerHi;
  private final int[] innerLo;
  private final int[] innerHi;

  /** Every interval starts empty, with its hi below its lo. */
  Outlines(int components, int nodes) {
    outerLo = new int[components];
    outerHi = new int[components];
    innerLo = new int[components];
    innerHi = new int[components];
    for (int c = 0; c < components; c++) {
      outerLo[c] = nodes;
      outerHi[c] = -1;
      innerHi[c] = -1;
    }
  }

  /** Takes in an interval, perhaps empty, of which the component reaches every number. */
  void add(int component, int lo, int hi) {
    if (lo > hi) {
      return;
    }
    widen(component, lo, hi);
    if (lo <= innerHi[component] + 1 && innerLo[component] <= hi + 1) {
      innerLo[component] = Math.min(innerLo[component], lo);
      innerHi[component] = Math.max(innerHi[component], hi);
    } else if (hi - lo > innerHi[component] - innerLo[component]) {
      innerLo[component] = lo;
      innerHi[component] = hi;
    }
  }

  /** Takes in the finished outline of a successor. */
  void inherit(int component, int successor) {
    widen(component, outerLo[successor], outerHi[successor]);
    add(component, innerLo[successor], innerHi[successor]);
  }

  void appendTo(int component, IntArrayList bounds) {
    bounds.add(outerLo[component]);
    bounds.add(outerHi[component]);
    bounds.add(innerLo[component]);
    bounds.add(innerHi[component]);
  }

  private void widen(int component, int lo, int hi) {
    outerLo[component] = Math.min(outerLo[component], lo);
    outerHi[component] = Math.max(outerHi[component], hi);
  }
}
