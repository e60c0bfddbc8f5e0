package io.hgjoin.label.build;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The approximate label of every component, as it is worked out: the smallest interval around its
 * descendants, and the widest one known to hold nothing else. Not thread-safe.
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
