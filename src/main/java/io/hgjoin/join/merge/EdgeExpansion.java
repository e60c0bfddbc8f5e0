package io.hgjoin.join.merge;

import io.hgjoin.join.sweep.Ranges;
import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a step of one edge: what {@link Expansion} makes of a {@code BasicHgJoin}, in one
 * loop. Its products are mostly of a row or two, so that handing each on would cost more than
 * writing it.
 *
 * <p>A class and one of its ranges are a slice of each side's <em>items</em>: the list's rows or,
 * on the side of the merge's key, the sorted run's tuples.
 */
final class EdgeExpansion implements Matches {
  private static final int ANCESTOR = 0;
  private static final int DESCENDANT = 1;

  /** Up to this many pairs, plain loops beat copying and filling. */
  private static final int FEW = 32;

  private final FilteredLists inputs;
  private final Workspace workspace;
  private final int[] vertices;
  private final Factor ancestorFactor = new Factor();
  private final Factor descendantFactor = new Factor();
  private @Nullable Pass pass;
  private int batch = Expansion.FIRST_BATCH;

  EdgeExpansion(FilteredLists inputs, Workspace workspace) {
    this.inputs = inputs;
    this.workspace = workspace;
    vertices = inputs.vertices();
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable Tuples next() {
    while (true) {
      workspace.checkpoint();
      Tuples rows = pass == null ? null : pass.next();
      if (rows != null) {
        return rows;
      }
      pass = null;
      if (!inputs.next()) {
        return null;
      }
      pass = new Pass();
    }
  }

  /** The sweep of one run. */
  private final class Pass {
    private final Dlist dlist = (Dlist) inputs.lists().get(DESCENDANT);
    private final Alist alist = ((Alist) inputs.lists().get(ANCESTOR)).narrowTo(dlist);
    private final Sweep sweep = new Sweep(alist, dlist, workspace);
    private final Tuples run = inputs.run();
    private final int key = inputs.keySide();
    private final SortedRun sorted =
        key < 0
            ? new SortedRun(new int[0], new int[0])
            : SortedRun.of(inputs.column(key), run.size(), key == ANCESTOR ? alist : dlist);

    /** Where the last batch ended: in this class, after so many of its bounds and further pairs. */
    private int nextClass;

    private int boundsDone;
    private long pairsDone;

    @Nullable Tuples next() {
      if (nextClass == alist.classCount()) {
        return null;
      }
      if (key == ANCESTOR && inputs.isShared(DESCENDANT)) {
        return select();
      }
      int[][] sides = new int[2][batch];
      int size = 0;
      while (size < batch && nextClass < alist.classCount()) {
        size = write(sweep.blockOf(nextClass), sides[ANCESTOR], sides[DESCENDANT], size);
      }
      batch = Math.min(4 * batch, Expansion.LARGEST_BATCH);
      if (size == 0 || key < 0) {
        return size == 0 ? null : new Tuples(size, sides);
      }
      int[][] columns = Arrays.copyOf(run.pick(sides[key], 0, size).columns(), vertices.length);
      columns[vertices.length - 1] = sides[1 - key];
      return new Tuples(size, columns);
    }

    /** Writes pairs of items until the block ends or the arrays are full, and says how far. */
    private int write(RangeTable block, int[] ancestorsOut, int[] descendantsOut, int first) {
      int[] ancestors = key == ANCESTOR ? sorted.order() : alist.rows();
      int[] descendants = key == DESCENDANT ? sorted.order() : dlist.rows();
      int[] start = sorted.start();
      int[] members = alist.memberStart();
      int[] bounds = block.bounds();
      int size = first;
      int at = block.from(nextClass) + boundsDone;
      for (int c = nextClass, last = block.toClass(); c < last; c++) {
        int a0 = key == ANCESTOR ? start[members[c]] : members[c];
        int a1 = key == ANCESTOR ? start[members[c + 1]] : members[c + 1];
        for (int end = block.to(c); at < end; at += 2) {
          int d0 = key == DESCENDANT ? start[bounds[at]] : bounds[at];
          int d1 = key == DESCENDANT ? start[bounds[at + 1]] : bounds[at + 1];
          long pairs = (long) (a1 - a0) * (d1 - d0);
          if (pairs <= Math.min(FEW, ancestorsOut.length - size) && pairsDone == 0) {
            for (int a = a0, d = d0, until = size + (int) pairs; size < until; size++) {
              ancestorsOut[size] = ancestors[a];
              descendantsOut[size] = descendants[d++];
              int wraps = (d1 - 1 - d) >> 31;
              a -= wraps;
              d += (d0 - d1) & wraps;
            }
            continue;
          }
          ancestorFactor.view(ancestors, a0, a1);
          descendantFactor.view(descendants, d0, d1);
          size = writeMany(pairs, ancestorsOut, descendantsOut, size);
          if (size == ancestorsOut.length && pairsDone < pairs) {
            nextClass = c;
            boundsDone = at - block.from(c);
            return size;
          }
          pairsDone = 0;
        }
      }
      nextClass = block.toClass();
      boundsDone = 0;
      return size;
    }

    /** Goes on with the product of the two factors, the longer of which turns faster. */
    private int writeMany(long pairs, int[] ancestorsOut, int[] descendantsOut, int size) {
      int end = size + (int) Math.min(ancestorsOut.length - size, pairs - pairsDone);
      int ancestors = ancestorFactor.length();
      int descendants = descendantFactor.length();
      boolean wide = descendants >= ancestors;
      ancestorFactor.write(wide ? descendants : 1, pairsDone, ancestorsOut, size, end);
      descendantFactor.write(wide ? 1 : ancestors, pairsDone, descendantsOut, size, end);
      pairsDone += end - size;
      return end;
    }

    /** Where the run holds both ends, the step only drops tuples. */
    private @Nullable Tuples select() {
      int[] order = sorted.order();
      int[] start = sorted.start();
      int[] members = alist.memberStart();
      int[] rows = inputs.column(DESCENDANT);
      int[] positionOf = dlist.positions();
      Ranges ranges = new Ranges(dlist);
      int kept = 0;
      for (; nextClass < alist.classCount(); nextClass++) {
        ranges.viewDescendants(sweep.blockOf(nextClass), nextClass);
        for (int i = start[members[nextClass]], end = start[members[nextClass + 1]]; i < end; i++) {
          if (ranges.contains(positionOf[rows[order[i]]])) {
            order[kept++] = order[i];
          }
        }
      }
      return kept == 0 ? null : run.pick(order, 0, kept);
    }
  }
}
