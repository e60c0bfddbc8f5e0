package io.hgjoin.list;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.label.IntervalSet;
import io.hgjoin.label.Labels;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Gathers the intervals of an Alist's classes, one class after another. Not thread-safe. */
final class ClassLabels {
  private final Axis axis;
  private final Labels labels;

  /** Whether the intervals are the stored labels themselves, rather than worked out. */
  private final boolean stored;

  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();
  private final IntArrayList workedOut = new IntArrayList();
  private final IntervalSet scratch = new IntervalSet();
  private long length;

  ClassLabels(Axis axis) {
    this.axis = axis;
    this.labels = axis.index().labels();
    this.stored = axis.relation() == Relation.REACHES && !axis.isLimited();
  }

  void addEmpty() {
    from.add(0);
    to.add(0);
  }

  /** Adds the class of a key that needs no search, unless it has no interval. */
  boolean addIfAny(int key) {
    if (!stored) {
      int start = workedOut.size();
      axis.appendIntervals(key, scratch, workedOut);
      return add(start, workedOut.size());
    }
    if (!axis.index().isNode(key)) {
      return false;
    }
    int component = labels.component().get(key);
    return add(labels.labelStart().get(component), labels.labelStart().get(component + 1));
  }

  private boolean add(int start, int end) {
    if (start < end) {
      from.add(start);
      to.add(end);
      length += end - start;
    }
    return start < end;
  }

  /**
   * The bounds into which {@link #from} and {@link #to} then point. Stored labels are copied side
   * by side, which a sweep reads fastest, unless they take more than so many bytes.
   */
  Ints finish(long mostBytes) {
    if (!stored) {
      return Ints.of(workedOut.toIntArray());
    }
    if (length * Integer.BYTES > mostBytes) {
      return labels.bounds();
    }
    int[] copy = new int[(int) length];
    int next = 0;
    for (int c = 0; c < from.size(); c++) {
      for (int i = from.set(c, next), end = to.getInt(c); i < end; i++) {
        copy[next++] = labels.bounds().get(i);
      }
      to.set(c, next);
    }
    return Ints.of(copy);
  }

  int[] from() {
    return from.toIntArray();
  }

  int[] to() {
    return to.toIntArray();
  }
}
