package io.hgjoin.join.message;

import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.TallyTree;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/**
 * Carries a tally along ranges, between just those rows that pass some comparisons.
 *
 * <p>A short range is tested row by row. With one comparison, long ranges are put off. If they are
 * many, the sources then enter a segment tree by rising key, and each target reads the tree as soon
 * as all those below its own key are in.
 */
final class ComparedRanges implements Slices.Action {
  private static final int SHORT = 64;

  /** What a row costs in the tree, in tests of one pair. */
  private static final int TREE_TESTS = 48;

  private final int[] rows;
  private final KeyTest[] tests;
  private final Tally source;
  private final Tally result;
  private final boolean down;
  private final Workspace workspace;
  private final IntArrayList ancestors = new IntArrayList();
  private final IntArrayList bounds = new IntArrayList();
  private long pairsPutOff;

  ComparedRanges(
      int[] rows,
      List<KeyTest> tests,
      Tally source,
      Tally result,
      boolean down,
      Workspace workspace) {
    this.rows = rows;
    this.tests = tests.toArray(KeyTest[]::new);
    this.source = source;
    this.result = result;
    this.down = down;
    this.workspace = workspace;
  }

  @Override
  public void accept(int ancestor, int from, int to) {
    if (to - from <= SHORT || tests.length > 1) {
      testEach(ancestor, from, to);
      return;
    }
    ancestors.add(ancestor);
    bounds.add(from);
    bounds.add(to);
    pairsPutOff += to - from;
    if (ancestors.size() >= Math.max(rows.length, workspace.room(32))) {
      flush();
    }
  }

  private void testEach(int ancestor, int from, int to) {
    if (to - from > SHORT) {
      workspace.checkpoint();
    }
    for (int position = from; position < to; position++) {
      int giver = down ? ancestor : rows[position];
      int taker = down ? rows[position] : ancestor;
      boolean passes = true;
      for (KeyTest test : tests) {
        passes &= test.holds(test.sources()[giver], test.targets()[taker]);
      }
      result.add(taker, source, giver, passes ? 1 : 0);
    }
  }

  /** Carries along the ranges that were put off. */
  void flush() {
    if (pairsPutOff < (long) TREE_TESTS * (rows.length + ancestors.size())) {
      for (int range = 0; range < ancestors.size(); range++) {
        testEach(ancestors.getInt(range), from(range), to(range));
      }
    } else {
      tests[0].orders().forEach(this::byRisingKey);
    }
    ancestors.clear();
    bounds.clear();
    pairsPutOff = 0;
  }

  private void byRisingKey(KeyTest test) {
    workspace.checkpoint();
    int[] givers = down ? ancestors.toIntArray() : rows;
    int[] takers = down ? rows : ancestors.toIntArray();
    int[] entering = order(givers, test.sources());
    TallyTree tree = new TallyTree(source, rows.length);
    int next = 0;
    for (int taker : order(takers, test.targets())) {
      long key = test.targets()[takers[taker]];
      while (next < givers.length && test.holds(test.sources()[givers[entering[next]]], key)) {
        int giver = entering[next++];
        if (down) {
          tree.addOver(from(giver), to(giver), source, givers[giver]);
        } else {
          tree.addAt(giver, source, givers[giver]);
        }
      }
      if (down) {
        tree.readInto(result, takers[taker], taker);
      } else {
        tree.sumInto(result, takers[taker], from(taker), to(taker));
      }
    }
  }

  /** The indexes of some rows, by rising key. */
  private static int[] order(int[] chosen, long[] keys) {
    long[] picked = new long[chosen.length];
    Arrays.setAll(picked, i -> keys[chosen[i]]);
    int[] order = RowNumbers.range(0, chosen.length);
    LongArrays.radixSortIndirect(order, picked, false);
    return order;
  }

  private int from(int range) {
    return bounds.getInt(2 * range);
  }

  private int to(int range) {
    return bounds.getInt(2 * range + 1);
  }
}
