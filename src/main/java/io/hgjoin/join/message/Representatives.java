package io.hgjoin.join.message;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sorts one vertex's rows into classes that some edges cannot tell apart, and names one row to
 * stand for each: the stub node of the subgraph-join paper. Rows that fail an edge have none.
 */
final class Representatives {
  static final int NONE = -1;

  private final Vertex vertex;

  /** The row that stands for each row. */
  private final int[] of;

  /** Starts with one class: the rows that have anything in the tally. */
  Representatives(Vertex vertex, Tally tally) {
    this.vertex = vertex;
    of = new int[tally.size()];
    int first = NONE;
    for (int row = 0; row < of.length; row++) {
      first = first == NONE && !tally.isEmpty(row) ? row : first;
      of[row] = tally.isEmpty(row) ? NONE : first;
    }
  }

  int of(int row) {
    return of[row];
  }

  /** The vertex of the rows that are left, or of only those that stand for the rest. */
  Vertex vertex(boolean onlyRepresentatives) {
    BitSet rows = new BitSet(of.length);
    for (int row = 0; row < of.length; row++) {
      if (onlyRepresentatives ? of[row] == row : of[row] != NONE) {
        rows.set(row);
      }
    }
    return vertex.restrictedTo(rows);
  }

  /** Each class's sum, in the slot of its representative. */
  Tally sum(Tally tally) {
    Tally sums = tally.blank(of.length);
    for (int row = 0; row < of.length; row++) {
      if (of[row] != NONE) {
        sums.add(of[row], tally, row, 1);
      }
    }
    return sums;
  }

  /**
   * Splits the classes at both ends of an edge. Ancestors stay together if they have the same
   * ranges, and descendants if no range starts or ends between them.
   */
  static void refine(Edge edge, List<Representatives> all, Workspace workspace) {
    Representatives ancestors = all.get(edge.ancestor().vertex());
    Representatives descendants = all.get(edge.descendant().vertex());
    Alist alist = ancestors.vertex(false).alist(edge.ancestor().column(), edge.axis());
    Dlist dlist = descendants.vertex(false).dlist(edge.descendant().column(), edge.axis().index());
    int[] ancestorMarks = unmarked(alist.tableSize());
    int[] opened = new int[dlist.size() + 1];
    BitSet cuts = new BitSet(opened.length);
    Object2IntOpenCustomHashMap<int[]> seen =
        new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
    long room = workspace.room(Integer.BYTES);
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int c = 0; c < alist.classCount(); c++) {
      RangeTable block = sweep.blockOf(c);
      if (block.from(c) == block.to(c)) {
        continue;
      }
      int[] ranges = Arrays.copyOfRange(block.bounds(), block.from(c), block.to(c));
      int mark = seen.getOrDefault(ranges, c);
      if (mark == c) {
        room -= ranges.length + 8L;
        if (room > 0) {
          seen.put(ranges, c);
        }
        for (int i = 0; i < ranges.length; i++) {
          opened[ranges[i]] += i % 2 == 0 ? 1 : -1;
          cuts.set(ranges[i]);
        }
      }
      for (int member = alist.memberStart()[c]; member < alist.memberStart()[c + 1]; member++) {
        ancestorMarks[alist.rows()[member]] = mark;
      }
    }
    int[] descendantMarks = unmarked(dlist.tableSize());
    int open = 0;
    int stretch = 0;
    for (int position = 0; position < dlist.size(); position++) {
      open += opened[position];
      stretch = cuts.get(position) ? position : stretch;
      descendantMarks[dlist.rows()[position]] = open == 0 ? NONE : stretch;
    }
    ancestors.split(ancestorMarks);
    descendants.split(descendantMarks);
  }

  private static int[] unmarked(int size) {
    int[] marks = new int[size];
    Arrays.fill(marks, NONE);
    return marks;
  }

  private void split(int[] marks) {
    Long2IntOpenHashMap first = new Long2IntOpenHashMap();
    first.defaultReturnValue(NONE);
    for (int row = 0; row < of.length; row++) {
      if (of[row] == NONE || marks[row] == NONE) {
        of[row] = NONE;
      } else {
        int earlier = first.putIfAbsent((long) of[row] << 32 | marks[row], row);
        of[row] = earlier == NONE ? row : earlier;
      }
    }
  }
}
