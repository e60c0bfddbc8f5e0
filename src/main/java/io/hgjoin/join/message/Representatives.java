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
    long[] words = new long[(of.length + 63) / 64];
    int count = 0;
    for (int row = 0; row < of.length; row++) {
      int kept = (onlyRepresentatives ? of[row] == row : of[row] != NONE) ? 1 : 0;
      words[row >>> 6] |= (long) kept << row;
      count += kept;
    }
    return count == of.length ? vertex : vertex.restrictedTo(BitSet.valueOf(words));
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
    // In a tree nearly every class has one range, and these spare the first at each start a hash.
    int[] loneEnds = new int[dlist.size()];
    int[] loneMarks = new int[dlist.size()];
    long room = workspace.room(Integer.BYTES);
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int c = 0; c < alist.classCount(); c++) {
      RangeTable block = sweep.blockOf(c);
      if (block.from(c) == block.to(c)) {
        continue;
      }
      int[] bounds = block.bounds();
      int start = bounds[block.from(c)];
      int end = bounds[block.from(c) + 1];
      int mark;
      if (block.to(c) - block.from(c) == 2 && (loneEnds[start] == 0 || loneEnds[start] == end)) {
        mark = loneEnds[start] == 0 ? c : loneMarks[start];
        loneEnds[start] = end;
        loneMarks[start] = mark;
      } else {
        int[] ranges = Arrays.copyOfRange(bounds, block.from(c), block.to(c));
        mark = seen.getOrDefault(ranges, c);
        room -= mark == c ? ranges.length + 8L : 0;
        if (mark == c && room > 0) {
          seen.put(ranges, c);
        }
      }
      for (int i = block.from(c); mark == c && i < block.to(c); i++) {
        opened[bounds[i]] += i % 2 == 0 ? 1 : -1;
        cuts.set(bounds[i]);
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

  /** Only where two classes share a mark does it take a hash. */
  private void split(int[] marks) {
    int[] firstRows = unmarked(marks.length);
    int[] firstClasses = new int[marks.length];
    Long2IntOpenHashMap others = new Long2IntOpenHashMap();
    others.defaultReturnValue(NONE);
    for (int row = 0; row < of.length; row++) {
      int mark = marks[row];
      if (of[row] == NONE || mark == NONE) {
        of[row] = NONE;
      } else if (firstRows[mark] == NONE) {
        firstRows[mark] = row;
        firstClasses[mark] = of[row];
        of[row] = row;
      } else if (firstClasses[mark] == of[row]) {
        of[row] = firstRows[mark];
      } else {
        int earlier = others.putIfAbsent((long) of[row] << 32 | mark, row);
        of[row] = earlier == NONE ? row : earlier;
      }
    }
  }
}
