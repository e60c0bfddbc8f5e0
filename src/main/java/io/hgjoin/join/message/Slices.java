package io.hgjoin.join.message;

import io.hgjoin.array.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.index.Axis;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.match.RangeTable;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The ranges of an edge on which some keys must be equal too. The Dlist is sorted by key and then
 * by post-order, so each key has a <em>slice</em> of it, in which an interval is again a range.
 */
final class Slices {
  /** Takes one range of {@link #rows} that an ancestor's row matches. */
  interface Action {
    void accept(int ancestor, int from, int to);
  }

  private static final int CHECKPOINT_EVERY = 1 << 10;

  /** With up to so many pairs for each ancestor, a test of each beats a search. */
  private static final int FEW_PAIRS = 2;

  private final EdgeMessage edge;
  private final Alist alist;
  private final Dlist dlist;
  private final Workspace workspace;

  /** Whether the labels are read as they are, where else a sweep turns them into positions. */
  private final boolean byLabel;

  private final int[] sliceOfAncestor;
  private final Buckets slices;
  private final int[] rows;

  /** The post-order number of each of {@link #rows}, or its position in the Dlist. */
  private final int[] places;

  /** Slices by these tests, which are all of equality; {@code down} if their sources are above. */
  Slices(EdgeMessage edge, List<KeyTest> equal, boolean down, Workspace workspace) {
    this.edge = edge;
    dlist = edge.dlist();
    alist = edge.alist().narrowTo(dlist);
    this.workspace = workspace;
    KeyNumbers numbers = new KeyNumbers(Collections.nCopies(equal.size(), ValueType.LONG));
    int[] sliceAt = numbers.add(keys(equal, !down, dlist));
    sliceOfAncestor = numbers.find(keys(equal, down, alist));
    slices = Buckets.of(sliceAt, sliceAt.length, numbers.count());
    rows = RowNumbers.gather(dlist.rows(), slices.rows(), dlist.size());
    byLabel = alist.searchedClassCount() == 0 && !equal.isEmpty();
    places =
        byLabel ? RowNumbers.gather(dlist.posts(), slices.rows(), dlist.size()) : slices.rows();
  }

  private static Batch keys(List<KeyTest> tests, boolean sources, NodeList list) {
    List<Values> columns = new ArrayList<>();
    for (KeyTest test : tests) {
      Words all = new Words(ValueType.LONG, sources ? test.sources() : test.targets(), null);
      columns.add(all.words(list.rows(), list.size()));
    }
    return new Batch(list.size(), columns);
  }

  /** The descendants' rows, slice after slice. */
  int[] rows() {
    return rows;
  }

  /** Gives the ranges of each ancestor that is wanted. */
  void forEach(IntPredicate wanted, Action action) {
    if (alist.searchedClassCount() > 0
        && edge.axis().isBound()
        && !edge.axis().isLimited()
        && hasFewPairs()) {
      testPairs(action);
      return;
    }
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int c = 0; c < alist.classCount(); c++) {
      if (c % CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      RangeTable block = byLabel ? null : sweep.blockOf(c);
      Ints bounds = block == null ? alist.bounds() : Ints.of(block.bounds());
      int from = block == null ? alist.labelFrom(c) : block.from(c);
      int to = block == null ? alist.labelTo(c) : block.to(c);
      for (int member = alist.memberStart()[c]; member < alist.memberStart()[c + 1]; member++) {
        if (sliceOfAncestor[member] != KeyNumbers.ABSENT && wanted.test(alist.rows()[member])) {
          match(member, bounds, from / 2, to / 2, action);
        }
      }
    }
  }

  private boolean hasFewPairs() {
    return Arrays.stream(sliceOfAncestor)
            .mapToLong(
                slice -> slice == KeyNumbers.ABSENT ? 0 : slices.to(slice) - slices.from(slice))
            .sum()
        <= (long) FEW_PAIRS * alist.size();
  }

  private void testPairs(Action action) {
    int[] above = edge.keys(true);
    int[] below = edge.keys(false);
    Axis axis = edge.axis();
    for (int member = 0; member < alist.size(); member++) {
      if (member % CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      int row = alist.rows()[member];
      int slice = sliceOfAncestor[member];
      int end = slice == KeyNumbers.ABSENT ? 0 : slices.to(slice);
      for (int position = end == 0 ? 0 : slices.from(slice); position < end; position++) {
        int key = below[rows[position]];
        if ((key == above[row] && axis.relation().isReflexive())
            || axis.index().reaches(above[row], key)) {
          action.accept(row, position, position + 1);
        }
      }
    }
  }

  /** Walks the intervals and the slice together, each leaping to where the other stands. */
  private void match(int member, Ints bounds, int firstInterval, int lastInterval, Action action) {
    int past = byLabel ? 1 : 0;
    int position = slices.from(sliceOfAncestor[member]);
    int end = slices.to(sliceOfAncestor[member]);
    for (int interval = firstInterval; position < end; interval++) {
      interval = firstEndingAfter(places[position] - past, bounds, interval, lastInterval);
      if (interval == lastInterval) {
        return;
      }
      int from = firstAtLeast(bounds.get(2 * interval), position, end);
      position = firstAtLeast(bounds.get(2 * interval + 1) + past, from, end);
      if (from < position) {
        action.accept(alist.rows()[member], from, position);
      }
    }
  }

  private static int firstEndingAfter(int place, Ints bounds, int from, int to) {
    if (from < to && bounds.get(2 * from + 1) > place) {
      return from;
    }
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (bounds.get(2 * middle + 1) <= place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int firstAtLeast(int place, int from, int to) {
    if (!byLabel && slices.to(0) == places.length) {
      // In a lone slice, each position is its own place.
      return Math.max(from, place);
    }
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (places[middle] < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
