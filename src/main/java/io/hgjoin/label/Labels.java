package io.hgjoin.label;

import io.hgjoin.array.Ints;
import org.jspecify.annotations.Nullable;

/**
 * A post-order number for each node, and a set of intervals for each component.
 *
 * <p>Where a's label is exact, a path of one or more edges leads from a to d exactly when d's
 * number lies in one of its intervals. So, unlike in the paper, a label holds its own numbers only
 * on a cycle. An approximate label has two intervals: an outer one that holds every descendant, and
 * an inner one that holds only descendants. Where the budget has no room even for those, it is
 * empty and tells nothing. Immutable; threads may share it.
 *
 * @param post each node's number
 * @param component each node's component; an edge never leads to a higher one
 * @param ownBounds for each component, the first and the last number of its own nodes
 * @param labelStart where each component's intervals start in {@code bounds}, and the last end
 * @param bounds inclusive lo, hi pairs, rising within each exact label
 * @param budget the bytes that {@code bounds} was allowed
 * @param approximation null where every label is exact
 */
public record Labels(
    Ints post,
    Ints component,
    Ints ownBounds,
    Ints labelStart,
    Ints bounds,
    long budget,
    @Nullable Approximation approximation) {

  /** What a label says of a number. */
  public enum Verdict {
    NO,
    MAYBE,
    YES
  }

  public int firstOwn(int componentIndex) {
    return ownBounds.get(2 * componentIndex);
  }

  public int lastOwn(int componentIndex) {
    return ownBounds.get(2 * componentIndex + 1);
  }

  public boolean isExact(int componentIndex) {
    return approximation == null || !approximation.isApproximate(componentIndex);
  }

  public boolean isCyclic(int componentIndex) {
    return approximation != null
        ? approximation.isCyclic(componentIndex)
        : covers(componentIndex, firstOwn(componentIndex));
  }

  /** Whether the component reaches the node with this number; never MAYBE for an exact label. */
  public Verdict verdict(int componentIndex, int number) {
    if (isExact(componentIndex)) {
      return covers(componentIndex, number) ? Verdict.YES : Verdict.NO;
    }
    int outer = labelStart.get(componentIndex);
    if (outer == labelStart.get(componentIndex + 1)) {
      return Verdict.MAYBE;
    }
    if (!holds(outer, number)) {
      return Verdict.NO;
    }
    return holds(outer + 2, number) ? Verdict.YES : Verdict.MAYBE;
  }

  private boolean holds(int interval, int number) {
    return bounds.get(interval) <= number && number <= bounds.get(interval + 1);
  }

  private boolean covers(int componentIndex, int number) {
    int low = labelStart.get(componentIndex) / 2;
    int high = labelStart.get(componentIndex + 1) / 2 - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (number < bounds.get(2 * middle)) {
        high = middle - 1;
      } else if (number > bounds.get(2 * middle + 1)) {
        low = middle + 1;
      } else {
        return true;
      }
    }
    return false;
  }

  /** Adds the intervals of an exact label. */
  public void addTo(IntervalSet intervals, int componentIndex) {
    int end = labelStart.get(componentIndex + 1);
    for (int i = labelStart.get(componentIndex); i < end; i += 2) {
      intervals.add(bounds.get(i), bounds.get(i + 1));
    }
  }

  /** The number of intervals that are stored for the component. */
  public int size(int componentIndex) {
    return (labelStart.get(componentIndex + 1) - labelStart.get(componentIndex)) / 2;
  }
}
