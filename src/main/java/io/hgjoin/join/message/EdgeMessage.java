package io.hgjoin.join.message;

import io.hgjoin.index.Axis;
import io.hgjoin.join.closure.ClosureSums;
import io.hgjoin.join.closure.ComponentPass;
import io.hgjoin.join.closure.LabelSums;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.join.tally.RangeAdditions;
import io.hgjoin.join.tally.RangeSums;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.WordTally;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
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
 *
 * <p>Where the labels are long or missing, {@link ComponentPass}, {@link LabelSums} or {@link
 * ClosureSums} does the same for less.
 */
final class EdgeMessage {
  /** A list is narrowed first where at most one row in this many has anything to carry. */
  private static final int SPARSE = 8;

  private final Edge edge;
  private final boolean down;
  private final Tally tally;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private final Dlist dlist;
  private final Alist alist;

  /** Prepares to carry a tally of the rows of the vertex {@code from}. */
  EdgeMessage(Edge edge, int from, Tally tally, List<Vertex> inputs, Workspace workspace) {
    this.edge = edge;
    this.tally = tally;
    this.inputs = inputs;
    this.workspace = workspace;
    down = from == edge.ancestor().vertex();
    List<Vertex> narrowed = new ArrayList<>(inputs);
    narrowed.set(from, narrow(inputs.get(from), tally));
    dlist = edge.dlist(narrowed);
    alist = edge.alist(narrowed);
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

  Alist alist() {
    return alist;
  }

  Dlist dlist() {
    return dlist;
  }

  /** The tally of the other vertex's rows. */
  Tally carry() {
    Tally result = tally.blank(down ? dlist.tableSize() : alist.tableSize());
    if (alist.size() == 0 || dlist.size() == 0) {
      return result;
    } else if (tally.ignoresRepeats() && passesComponents()) {
      ComponentPass.carry(edge.axis(), keys(down), tally, wanted(), result, down);
      return result;
    }
    Alist ancestors = alist.narrowTo(dlist);
    boolean subtracts = tally.canSubtract();
    if (subtracts && ClosureSums.pays(edge.axis(), ancestors, dlist, workspace)) {
      long[] words = ((WordTally) tally).words();
      ClosureSums.carry(
          edge.axis(), keys(down), words, wanted(), ((WordTally) result).words(), down, workspace);
    } else if (subtracts && LabelSums.pays(edge.axis(), ancestors)) {
      new LabelSums(edge.axis().index(), ancestors, dlist, workspace)
          .carry(((WordTally) tally).words(), ((WordTally) result).words(), down);
    } else if (down) {
      down(ancestors, new RangeAdditions(result, dlist.rows(), subtracts));
    } else {
      up(ancestors, result);
    }
    return result;
  }

  /** The key of each row of the ancestors' vertex, or of the descendants'. */
  int[] keys(boolean ofAncestors) {
    Port port = ofAncestors ? edge.ancestor() : edge.descendant();
    return inputs.get(port.vertex()).keys(port.column(), edge.axis().index());
  }

  /** The keys at the far end, without those of rows that the vertex is restricted from. */
  private int[] wanted() {
    int[] keys = keys(!down);
    Vertex far = inputs.get((down ? edge.descendant() : edge.ancestor()).vertex());
    if (!far.isRestricted()) {
      return keys;
    }
    int[] wanted = new int[keys.length];
    Arrays.setAll(wanted, row -> far.holds(row) ? keys[row] : NodeList.ABSENT);
    return wanted;
  }

  Axis axis() {
    return edge.axis();
  }

  /** Whether one pass over the graph costs less than the sweep. */
  boolean passesComponents() {
    return ComponentPass.pays(edge.axis(), alist, dlist, workspace);
  }

  private void up(Alist ancestors, Tally result) {
    Sweep sweep = new Sweep(ancestors, dlist, workspace);
    RangeSums sums = new RangeSums(tally, dlist.rows());
    int[] rows = ancestors.rows();
    int[] memberStart = ancestors.memberStart();
    for (int c = 0; c < ancestors.classCount(); ) {
      RangeTable block = sweep.blockOf(c);
      int[] bounds = block.bounds();
      for (int last = block.toClass(); c < last; c++) {
        int first = rows[memberStart[c]];
        for (int i = block.from(c), end = block.to(c); i < end; i += 2) {
          sums.addTo(result, first, bounds[i], bounds[i + 1]);
        }
        for (int member = memberStart[c] + 1; member < memberStart[c + 1]; member++) {
          result.add(rows[member], result, first, 1);
        }
      }
    }
  }

  private void down(Alist ancestors, RangeAdditions additions) {
    Sweep sweep = new Sweep(ancestors, dlist, workspace);
    Tally ofClass = tally.blank(1);
    int[] rows = ancestors.rows();
    int[] memberStart = ancestors.memberStart();
    for (int c = 0; c < ancestors.classCount(); ) {
      RangeTable block = sweep.blockOf(c);
      int[] bounds = block.bounds();
      for (int last = block.toClass(); c < last; c++) {
        ofClass.clear(0);
        for (int member = memberStart[c]; member < memberStart[c + 1]; member++) {
          ofClass.add(0, tally, rows[member], 1);
        }
        int end = ofClass.isEmpty(0) ? 0 : block.to(c);
        for (int i = block.from(c); i < end; i += 2) {
          additions.add(bounds[i], bounds[i + 1], ofClass, 0);
        }
      }
    }
    additions.finish();
  }
}
