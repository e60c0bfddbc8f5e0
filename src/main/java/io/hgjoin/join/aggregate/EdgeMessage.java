package io.hgjoin.join.aggregate;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.BitSet;
import java.util.List;

/**
 * Carries a tally across one edge, in one sweep: each row at the far end gets the sum over the rows
 * that it matches. No pair is ever listed.
 *
 * <p>Say the Dlist's rows have the counts 2, 1, 4 and 3. Going up, an ancestor with the range [1,
 * 3) gets 1 + 4, as the difference of two prefix sums. Going down, an ancestor with that range and
 * the count 5 adds 5 at position 1 and takes it off at 3, and one running sum at the end gives each
 * descendant its total.
 */
final class EdgeMessage {
  /** A list is narrowed first where at most one row in this many has anything to carry. */
  private static final int SPARSE = 8;

  private EdgeMessage() {}

  /** Carries a tally of the rows of the vertex {@code from}. */
  static Tally across(Edge edge, int from, Tally tally, List<Vertex> inputs, Workspace workspace) {
    boolean down = from == edge.ancestor().vertex();
    Vertex source = narrow(inputs.get(from), tally);
    Vertex ancestors = down ? source : inputs.get(edge.ancestor().vertex());
    Vertex descendants = down ? inputs.get(edge.descendant().vertex()) : source;
    Dlist dlist = descendants.dlist(edge.descendant().column(), edge.axis().index());
    Alist alist = ancestors.alist(edge.ancestor().column(), edge.axis()).narrowTo(dlist);
    Sweep sweep = new Sweep(alist, dlist, workspace);
    return down ? down(alist, dlist, sweep, tally) : up(alist, dlist, sweep, tally);
  }

  private static Vertex narrow(Vertex vertex, Tally tally) {
    BitSet rows = new BitSet();
    int room = tally.size() / SPARSE;
    for (int row = 0; row < tally.size(); row++) {
      if (!tally.isEmpty(row)) {
        if (--room < 0) {
          return vertex;
        }
        rows.set(row);
      }
    }
    return vertex.restrictedTo(rows);
  }

  private static Tally up(Alist alist, Dlist dlist, Sweep sweep, Tally descendants) {
    RangeSums sums = new RangeSums(descendants, dlist);
    Tally ancestors = descendants.blank(alist.tableSize());
    int[] rows = alist.rows();
    int[] memberStart = alist.memberStart();
    for (int c = 0; c < alist.classCount(); ) {
      RangeTable block = sweep.blockOf(c);
      int[] bounds = block.bounds();
      for (int last = block.toClass(); c < last; c++) {
        int first = rows[memberStart[c]];
        for (int i = block.from(c), end = block.to(c); i < end; i += 2) {
          sums.addTo(ancestors, first, bounds[i], bounds[i + 1]);
        }
        for (int member = memberStart[c] + 1; member < memberStart[c + 1]; member++) {
          ancestors.add(rows[member], ancestors, first, 1);
        }
      }
    }
    return ancestors;
  }

  private static Tally down(Alist alist, Dlist dlist, Sweep sweep, Tally ancestors) {
    boolean fits = ancestors instanceof Counts counts && counts.total() != Counts.TOO_MANY;
    RangeAdditions additions = new RangeAdditions(ancestors, dlist, fits);
    Tally ofClass = ancestors.blank(1);
    int[] rows = alist.rows();
    int[] memberStart = alist.memberStart();
    for (int c = 0; c < alist.classCount(); ) {
      RangeTable block = sweep.blockOf(c);
      int[] bounds = block.bounds();
      for (int last = block.toClass(); c < last; c++) {
        ofClass.clear(0);
        for (int member = memberStart[c]; member < memberStart[c + 1]; member++) {
          ofClass.add(0, ancestors, rows[member], 1);
        }
        for (int i = block.from(c), end = block.to(c); i < end; i += 2) {
          additions.add(bounds[i], bounds[i + 1], ofClass, 0);
        }
      }
    }
    Tally descendants = ancestors.blank(dlist.tableSize());
    additions.drainTo(descendants);
    return descendants;
  }
}
