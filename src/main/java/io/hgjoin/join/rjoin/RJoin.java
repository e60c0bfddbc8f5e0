package io.hgjoin.join.rjoin;

import io.hgjoin.join.sweep.Products;
import io.hgjoin.join.sweep.RowSet;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Runs;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The R-join: merges an Alist with a Dlist, and pairs each descendant with the ancestors that are
 * open over it. Its tuples leave in the order of the Dlist, which can spare the next join its δ.
 */
public final class RJoin implements Matches {
  private static final int BATCH = 1 << 12;

  private final JoinSide stored;
  private final JoinSide other;
  private final boolean storesAncestors;
  private final Workspace workspace;
  private final int[] vertices;
  private final int[] ancestorOfRow = new int[BATCH];
  private final int[] descendantOfRow = new int[BATCH];

  private boolean isStarted;
  private @Nullable TupleList whole;
  private @Nullable Merge merge;

  /** Joins two lists, of which one must be stored, and so come in one part. */
  public RJoin(JoinSide ancestors, JoinSide descendants, Workspace workspace) {
    this.workspace = workspace;
    // An earlier result has two vertices at least.
    storesAncestors = ancestors.vertices().length == 1;
    stored = storesAncestors ? ancestors : descendants;
    other = storesAncestors ? descendants : ancestors;
    vertices =
        IntStream.concat(Arrays.stream(ancestors.vertices()), Arrays.stream(descendants.vertices()))
            .toArray();
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable Tuples next() {
    if (!isStarted) {
      isStarted = true;
      whole = stored.next(0);
    }
    while (whole != null && whole.size() > 0) {
      workspace.checkpoint();
      Tuples batch = merge == null ? null : merge.next();
      if (batch != null) {
        return batch;
      }
      merge = null;
      TupleList part = other.next(Runs.sweepLength(whole.list()));
      if (part == null) {
        whole = null;
      } else {
        merge = storesAncestors ? new Merge(whole, part) : new Merge(part, whole);
      }
    }
    return null;
  }

  /** The sweep of one part of the earlier result. */
  private final class Merge {
    private final TupleList ancestors;
    private final TupleList descendants;
    private final Products stretches;
    private final RowSet openClasses;
    private final RowSet stretch;

    /** The tuples of the open classes, and how many of them the descendant at hand has had. */
    private int[] open = new int[16];

    private int openCount;
    private int paired;

    /** The stretch's descendants that are left, as places in their order. */
    private int at;

    private int end;

    Merge(TupleList ancestors, TupleList descendants) {
      this.descendants = descendants;
      Dlist dlist = (Dlist) descendants.list();
      this.ancestors = ancestors.narrowTo(dlist);
      stretches = Products.byDescendant((Alist) this.ancestors.list(), dlist, workspace);
      openClasses = stretches.sets()[0];
      stretch = stretches.sets()[1];
    }

    @Nullable Tuples next() {
      int[] order = descendants.order();
      int size = 0;
      while (size < BATCH && (at < end || nextStretch())) {
        int descendant = order[at];
        for (int stop = Math.min(openCount, paired + BATCH - size); paired < stop; size++) {
          ancestorOfRow[size] = open[paired++];
          descendantOfRow[size] = descendant;
        }
        if (paired == openCount) {
          paired = 0;
          at++;
        }
      }
      if (size == 0) {
        return null;
      }
      return new Tuples(
          size,
          Stream.of(ancestors.pick(ancestorOfRow, size), descendants.pick(descendantOfRow, size))
              .flatMap(Arrays::stream)
              .toArray(int[][]::new));
    }

    private boolean nextStretch() {
      if (!stretches.next()) {
        return false;
      }
      at = descendants.start(stretch.from(0));
      end = descendants.start(stretch.to(0));
      int[] order = ancestors.order();
      openCount = 0;
      for (int range = 0, ranges = openClasses.rangeCount(); range < ranges; range++) {
        int from = ancestors.start(openClasses.from(range));
        int to = ancestors.start(openClasses.to(range));
        open = IntArrays.grow(open, openCount + to - from);
        for (int i = from; i < to; i++) {
          open[openCount++] = order[i];
        }
      }
      return true;
    }
  }
}
