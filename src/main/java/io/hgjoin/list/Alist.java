package io.hgjoin.list;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The ancestors' side of a join. Rows that have the same descendants because they share a label
 * form a <em>class</em>, and the join does its work once for each class. Over the intervals of
 * single edges this is the paper's Plist.
 *
 * <p>Say rows 0 and 2 hold two nodes of one cycle, row 1 a leaf, and row 3 the root above them all.
 * The list has two classes, {0, 2} and {3}. Row 1 has no interval, matches nothing, and is left
 * out.
 *
 * <p>Classes are numbered in post-order, and a class's members are one range of positions. Where a
 * label is approximate or the paths have a hop limit, a class holds no intervals, and its matcher
 * searches instead.
 */
public final class Alist extends NodeList {
  /** How many times fewer the descendants must be for a search from each to beat a sweep. */
  private static final int SEARCH_RATIO = 128;

  /** The part of the heap that a list may spend on a copy of its intervals. */
  private static final int HEAP_SHARE = 32;

  private final int[] memberStart;
  private final int[] labelFrom;
  private final int[] labelTo;
  private final Ints bounds;
  private final int intervalCount;
  private final @Nullable SearchedClasses searched;

  /** Whether the list outlives the query, so that an index over it pays. */
  private final boolean lasting;

  private volatile int @Nullable [] classes;
  private volatile @Nullable IntervalIndex index;

  private Alist(
      int[] rows,
      int tableSize,
      int[] memberStart,
      int[] labelFrom,
      int[] labelTo,
      Ints bounds,
      @Nullable SearchedClasses searched,
      boolean lasting) {
    super(rows, tableSize);
    this.memberStart = memberStart;
    this.labelFrom = labelFrom;
    this.labelTo = labelTo;
    this.bounds = bounds;
    this.searched = searched;
    this.lasting = lasting;
    int length = 0;
    for (int c = 0; c < labelFrom.length; c++) {
      length += labelTo[c] - labelFrom[c];
    }
    intervalCount = length / 2 + (searched == null ? 0 : searched.size());
  }

  /** Lists a table whose rows hold these keys (see {@link Axis}), leaving out the absent ones. */
  public static Alist of(Axis axis, int[] keys) {
    return of(axis, keys, Dlist.of(axis.index(), keys), false);
  }

  static Alist of(Axis axis, int[] keys, Dlist inPostOrder, boolean lasting) {
    int[] sorted = inPostOrder.rows();
    IntArrayList rows = new IntArrayList(sorted.length);
    IntArrayList memberStart = new IntArrayList();
    IntArrayList searchedNode = new IntArrayList();
    boolean anySearched = false;
    ClassLabels labels = new ClassLabels(axis);
    for (int from = 0, to; from < sorted.length; from = to) {
      int key = keys[sorted[from]];
      int shared = axis.classOf(key);
      to = from + 1;
      while (to < sorted.length && axis.classOf(keys[sorted[to]]) == shared) {
        to++;
      }
      boolean needsSearch = axis.needsSearch(key);
      if (needsSearch) {
        labels.addEmpty();
      }
      if (needsSearch || labels.addIfAny(key)) {
        anySearched |= needsSearch;
        searchedNode.add(needsSearch ? key : ABSENT);
        memberStart.add(rows.size());
        rows.addElements(rows.size(), sorted, from, to - from);
      }
    }
    memberStart.add(rows.size());
    Ints bounds = labels.finish(Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    return new Alist(
        rows.toIntArray(),
        keys.length,
        memberStart.toIntArray(),
        labels.from(),
        labels.to(),
        bounds,
        anySearched ? SearchedClasses.of(axis, searchedNode.toIntArray()) : null,
        lasting);
  }

  public int classCount() {
    return labelFrom.length;
  }

  /**
   * The number of intervals, counting each class once. A class that takes a search counts as one,
   * though it may match any number of ranges.
   */
  public int intervalCount() {
    return intervalCount;
  }

  /** The number of classes whose descendants take a search, which costs far more than a sweep. */
  public int searchedClassCount() {
    return searched == null ? 0 : searched.size();
  }

  /** The classes whose descendants take a search, or null if there are none. */
  public @Nullable SearchedClasses searchedClasses() {
    return searched;
  }

  /** The position of each class's first member; one more entry ends the last class. */
  public int[] memberStart() {
    return memberStart;
  }

  /** Inclusive lo, hi pairs. A class's own rise, from {@link #labelFrom} to {@link #labelTo}. */
  public Ints bounds() {
    return bounds;
  }

  public int labelFrom(int ancestorClass) {
    return labelFrom[ancestorClass];
  }

  public int labelTo(int ancestorClass) {
    return labelTo[ancestorClass];
  }

  /** The class at each position. */
  public int[] classes() {
    int[] known = classes;
    if (known == null) {
      known = new int[size()];
      for (int c = 0; c < classCount(); c++) {
        for (int position = memberStart[c]; position < memberStart[c + 1]; position++) {
          known[position] = c;
        }
      }
      classes = known;
    }
    return known;
  }

  /**
   * Drops the classes that cannot match, by a search from each descendant, where those are so few
   * that this beats reading the whole list.
   */
  public Alist narrowTo(Dlist descendants) {
    boolean indexFits = 8L * intervalCount <= Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    if (!lasting
        || searched != null
        || !indexFits
        || (long) descendants.size() * SEARCH_RATIO > intervalCount) {
      return this;
    }
    BitSet found = new BitSet();
    IntervalIndex intervals = intervalIndex();
    long work = 0;
    for (int post : descendants.posts()) {
      work += intervals.overlapping(post, post, found::set);
      if (work > intervalCount / 4) {
        return this;
      }
    }
    IntArrayList kept = new IntArrayList();
    for (int c = found.nextSetBit(0); c >= 0; c = found.nextSetBit(c + 1)) {
      for (int position = memberStart[c]; position < memberStart[c + 1]; position++) {
        kept.add(position);
      }
    }
    return select(kept.toIntArray());
  }

  private IntervalIndex intervalIndex() {
    IntervalIndex known = index;
    if (known == null) {
      int[] los = new int[intervalCount];
      int[] his = new int[intervalCount];
      int[] owners = new int[intervalCount];
      int next = 0;
      for (int c = 0; c < classCount(); c++) {
        for (int i = labelFrom[c]; i < labelTo[c]; i += 2, next++) {
          los[next] = bounds.get(i);
          his[next] = bounds.get(i + 1);
          owners[next] = c;
        }
      }
      known = new IntervalIndex(los, his, owners, intervalCount);
      index = known;
    }
    return known;
  }

  @Override
  public Alist select(int[] kept) {
    return select(kept, pick(rows(), kept), tableSize());
  }

  @Override
  Alist select(int[] kept, int[] keptRows, int size) {
    int[] classAt = classes();
    int most = Math.min(kept.length, classCount());
    int[] starts = new int[most + 1];
    int[] keptClasses = new int[most];
    int count = 0;
    int previous = -1;
    for (int i = 0; i < kept.length; i++) {
      if (classAt[kept[i]] != previous) {
        previous = classAt[kept[i]];
        keptClasses[count] = previous;
        starts[count++] = i;
      }
    }
    starts[count] = kept.length;
    if (count < most) {
      starts = Arrays.copyOf(starts, count + 1);
      keptClasses = Arrays.copyOf(keptClasses, count);
    }
    return new Alist(
        keptRows,
        size,
        starts,
        pick(labelFrom, keptClasses),
        pick(labelTo, keptClasses),
        bounds,
        searched == null ? null : searched.select(keptClasses),
        false);
  }
}
