package io.hgjoin.match;

import io.hgjoin.array.Ints;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import java.util.Arrays;

/**
 * The sweep of section 3 of the HGJoin paper, by ranges: each interval is read once, and becomes
 * the range of the Dlist that it covers.
 */
public final class IntervalMatcher implements Matcher {
  private static final double SPARE = 1.125;
  private static final int FEW_BOUNDS = 16;

  private final Alist ancestors;
  private final int[] posts;
  private final Dlist.Ranks ranks;

  /** What a class of the last block needed on average, but no more than one range. */
  private double boundsPerClass = 1;

  IntervalMatcher(Alist ancestors, Dlist descendants) {
    this.ancestors = ancestors;
    this.posts = descendants.posts();
    this.ranks = descendants.ranks(ancestors.intervalCount());
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    int end = (int) Math.min(to, (long) from + Math.max(1, mostRanges));
    int[] start = new int[end - from + 1];
    int[] bounds = new int[(int) (SPARE * boundsPerClass * (end - from)) + FEW_BOUNDS];
    int length = 0;
    int c = from;
    while (c < end && (c == from || length / 2 < mostRanges)) {
      int intervals = (ancestors.labelTo(c) - ancestors.labelFrom(c)) / 2;
      int room = length + 2 + 2 * Math.min(intervals, posts.length);
      if (room > bounds.length) {
        bounds = Arrays.copyOf(bounds, Math.max(room, bounds.length + bounds.length / 2));
      }
      length = posts.length < intervals / 16 ? search(c, bounds, length) : sweep(c, bounds, length);
      start[++c - from] = length;
    }
    boundsPerClass = Math.min(2, (double) length / Math.max(1, c - from));
    return new RangeTable(from, c == end ? start : Arrays.copyOf(start, c - from + 1), bounds);
  }

  /**
   * Whether an interval holds a descendant is all but random, so this goes by masks, not branches.
   */
  private int sweep(int ancestor, int[] bounds, int first) {
    Ints label = ancestors.bounds();
    int length = first;
    int lastFrom = 0;
    int lastTo = -1;
    for (int i = ancestors.labelFrom(ancestor), end = ancestors.labelTo(ancestor);
        i < end;
        i += 2) {
      int from = ranks.rank(label.get(i));
      int to = ranks.rank(label.get(i + 1) + 1);
      int apart = (lastTo - from) >> 31;
      int starts = apart & ((from - to) >> 31);
      // A range that starts takes the next pair; one that touches the last goes on with it.
      length += 2 & starts;
      lastFrom += (from - lastFrom) & starts;
      lastTo += (to - lastTo) & (starts | ~apart);
      int pair = Math.max(first, length - 2);
      bounds[pair] = lastFrom;
      bounds[pair + 1] = lastTo;
    }
    return length;
  }

  /** Searches a long label for each of a few descendants. */
  private int search(int ancestor, int[] bounds, int first) {
    Ints label = ancestors.bounds();
    int length = first;
    int low = ancestors.labelFrom(ancestor) / 2;
    int end = ancestors.labelTo(ancestor) / 2;
    for (int position = 0; position < posts.length; position++) {
      int high = end;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (label.get(2 * middle + 1) < posts[position]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (low < end && label.get(2 * low) <= posts[position]) {
        length = append(position, position + 1, bounds, first, length);
      }
    }
    return length;
  }

  private static int append(int from, int to, int[] bounds, int first, int length) {
    if (length > first && bounds[length - 1] == from) {
      bounds[length - 1] = to;
      return length;
    }
    bounds[length] = from;
    bounds[length + 1] = to;
    return length + 2;
  }
}
