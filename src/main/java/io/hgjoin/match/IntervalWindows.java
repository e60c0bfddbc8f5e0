package io.hgjoin.match;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Alist;
import io.hgjoin.list.TagLists;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Lists the exact intervals of an Alist's classes, where they may be far more than the heap holds.
 *
 * <p>They come in <em>windows</em>, each with the intervals that start in one stretch of the
 * post-order numbers. A window first tries for all that are left, and gives up its last quarter
 * whenever it has grown too large: of 1,000 numbers it may keep the starts below 750, then those
 * below 563. The next window matches the whole list again, and goes on from there. Not thread-safe.
 */
public final class IntervalWindows {
  private static final int BLOCK_RANGES = 1 << 18;
  private static final int[] NONE = {};

  private final GraphIndex index;
  private final Alist alist;
  private final long mostInts;
  private int start;

  /** A window takes about {@code mostBytes} at most, besides a few for each class. */
  public IntervalWindows(GraphIndex index, Alist alist, long mostBytes) {
    this.index = index;
    this.alist = alist;
    this.mostInts = mostBytes / Integer.BYTES;
  }

  public boolean hasNext() {
    return start < index.graph().nodeCount();
  }

  /** For each class, its inclusive lo, hi pairs. Every lo is above all those of earlier windows. */
  public int[][] next(Runnable checkpoint) {
    int[][] window = new int[alist.classCount()][];
    if (alist.searchedClassCount() > 0 || 2L * alist.intervalCount() > mostInts) {
      start = search(window, checkpoint);
    } else {
      for (int c = 0; c < window.length; c++) {
        window[c] = new int[alist.labelTo(c) - alist.labelFrom(c)];
        alist.bounds().copyTo(alist.labelFrom(c), IntBuffer.wrap(window[c]));
      }
      start = index.graph().nodeCount();
    }
    return window;
  }

  /** Fills the window, narrowing it whenever it has grown too large, and returns its end. */
  private int search(int[][] window, Runnable checkpoint) {
    // In the Dlist of all nodes, a position is its post-order number.
    Matcher matcher = Matcher.of(alist, TagLists.of(index, null).dlist(), checkpoint);
    int end = index.graph().nodeCount();
    long ints = 0;
    for (int c = 0; c < window.length; ) {
      checkpoint.run();
      RangeTable table = matcher.match(c, window.length, BLOCK_RANGES);
      for (; c < table.toClass(); c++) {
        window[c] = startingBefore(end, table.bounds(), table.from(c), table.to(c));
        for (int i = 1; i < window[c].length; i += 2) {
          window[c][i]--;
        }
        ints += window[c].length;
      }
      while (ints > mostInts && end - start > 1) {
        end -= Math.max(1, (end - start) / 4);
        ints = 0;
        for (int done = 0; done < c; done++) {
          window[done] = startingBefore(end, window[done], 0, window[done].length);
          ints += window[done].length;
        }
      }
    }
    return end;
  }

  /** A copy of those rising pairs that start from {@link #start} up to {@code end}. */
  private int[] startingBefore(int end, int[] pairs, int from, int to) {
    int first = from;
    while (first < to && pairs[first] < start) {
      first += 2;
    }
    int last = first;
    while (last < to && pairs[last] < end) {
      last += 2;
    }
    return first == last ? NONE : Arrays.copyOfRange(pairs, first, last);
  }
}
