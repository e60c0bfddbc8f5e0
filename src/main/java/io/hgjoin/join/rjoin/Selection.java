package io.hgjoin.join.rjoin;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Runs;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * σ: keeps the tuples in which one vertex stands in an edge's relation to another, in their order.
 * It tests a run at a time, so that a label is read, or a search made, once for each class.
 */
public final class Selection implements Matches {
  private final Matches input;
  private final Edge edge;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private final int ancestorColumn;
  private final int descendantColumn;
  private final Runs runs;

  /** Selects from matches that hold both ends of the edge. */
  public Selection(Matches input, Edge edge, List<Vertex> inputs, Workspace workspace) {
    this.input = input;
    this.edge = edge;
    this.inputs = inputs;
    this.workspace = workspace;
    ancestorColumn = input.columnOf(edge.ancestor().vertex());
    descendantColumn = input.columnOf(edge.descendant().vertex());
    runs = new Runs(input, ancestorColumn, workspace);
  }

  @Override
  public int[] vertices() {
    return input.vertices();
  }

  @Override
  public @Nullable Tuples next() {
    Alist alist = edge.alist(inputs);
    Dlist dlist = edge.dlist(inputs);
    long length = Runs.sweepLength(alist) + Runs.sweepLength(dlist);
    for (Tuples run = runs.next(length); run != null; run = runs.next(length)) {
      int[] passed = test(run, TupleList.sort(run, ancestorColumn, alist), dlist);
      if (passed.length > 0) {
        return run.pick(passed, 0, passed.length);
      }
    }
    return null;
  }

  /** The numbers of the tuples that pass, rising. */
  private int[] test(Tuples run, TupleList ancestors, Dlist whole) {
    workspace.checkpoint();
    int[] rows = run.columns()[descendantColumn];
    Alist alist = (Alist) ancestors.list();
    Dlist dlist = (Dlist) whole.retainRows(run.values(descendantColumn, whole.tableSize()));
    int[] positionOf = dlist.positions();
    int[] order = ancestors.order();
    BitSet passed = new BitSet(run.size());
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int c = 0; c < alist.classCount(); c++) {
      RangeTable block = sweep.blockOf(c);
      int end = ancestors.start(alist.memberStart()[c + 1]);
      for (int i = ancestors.start(alist.memberStart()[c]); i < end; i++) {
        int position = positionOf[rows[order[i]]];
        if (position != NodeList.ABSENT && covers(block, c, position)) {
          passed.set(order[i]);
        }
      }
    }
    return passed.stream().toArray();
  }

  /** A class's bounds rise strictly, so a position is covered if an odd number lie at or below. */
  private static boolean covers(RangeTable block, int ancestorClass, int position) {
    int first = block.from(ancestorClass);
    int found = Arrays.binarySearch(block.bounds(), first, block.to(ancestorClass), position);
    return ((found >= 0 ? found + 1 : ~found) - first) % 2 == 1;
  }
}
