package io.hgjoin.join;

import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import io.hgjoin.label.Alist;
import io.hgjoin.label.NodeList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a plan (section 5 of the HGJoin paper): Filter narrows a piece's lists by an earlier
 * result, the piece is swept, and its products are merged with that result.
 *
 * <p>It is a cursor that still defers the Cartesian product. Each stop is some tuples of the
 * earlier result, its <em>partners</em>, times a set of rows for each vertex that the piece adds. A
 * plan's first step has one partner, the empty tuple.
 */
public final class SortMerge {
  private static final int FEWEST_IN_A_RUN = 1 << 16;

  private final Piece piece;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private final @Nullable Observer observer;
  private final @Nullable Runs runs;
  private final int[] earlierVertices;

  /** For each side, its column in the earlier result, or -1. */
  private final int[] columnOf;

  private final int[] addedSides;
  private final int keySide;
  private final List<NodeList> lists = new ArrayList<>();
  private Tuples run = new Tuples(1, new int[0][]);
  private RowSet[] sets = {};
  private @Nullable Products products;
  private @Nullable SortedRun sorted;

  /**
   * A step after {@code earlier}, which must share a vertex with the piece; or, given null, the
   * first.
   */
  public SortMerge(
      @Nullable Matches earlier,
      Piece piece,
      List<Vertex> inputs,
      Workspace workspace,
      @Nullable Observer observer) {
    this.piece = piece;
    this.inputs = inputs;
    this.workspace = workspace;
    this.observer = observer;
    earlierVertices = earlier == null ? new int[0] : earlier.vertices();
    List<Integer> vertices = Arrays.stream(earlierVertices).boxed().toList();
    int[] columns = piece.sides().stream().mapToInt(s -> vertices.indexOf(s.vertex())).toArray();
    columnOf = columns;
    addedSides = IntStream.range(0, columns.length).filter(side -> columns[side] < 0).toArray();
    keySide = piece.mergeSide(vertices.stream().mapToLong(vertex -> 1L << vertex).sum());
    runs = earlier == null ? null : new Runs(earlier, columnOf[keySide], workspace);
  }

  /** The vertices of the earlier result's columns. */
  public int[] earlierVertices() {
    return earlierVertices;
  }

  /** The vertices that this step adds. */
  public int[] addedVertices() {
    return Arrays.stream(addedSides).map(side -> piece.sides().get(side).vertex()).toArray();
  }

  /** The rows of an added vertex at this stop. */
  public RowSet added(int index) {
    return sets[addedSides[index]];
  }

  /** The part of the earlier result that holds this stop's partners. */
  public Tuples run() {
    return run;
  }

  public int partnerCount() {
    return sorted == null ? 1 : sorted.partnerCount();
  }

  /** The partners' places in the run; the array may be longer than they are many. */
  public int[] partners() {
    return sorted == null ? SortedRun.THE_EMPTY_TUPLE : sorted.partners();
  }

  /** Moves to the next stop, if there is one. */
  public boolean next() {
    do {
      while (products != null && nextProduct(products)) {
        if (sorted == null || sorted.findPartners()) {
          return true;
        }
      }
    } while (nextRun());
    return false;
  }

  private boolean nextProduct(Products sweep) {
    if (observer == null) {
      return sweep.next();
    }
    long start = System.nanoTime();
    boolean found = sweep.next();
    long nanos = System.nanoTime() - start;
    observer.swept(
        found ? Arrays.stream(sets).mapToDouble(RowSet::size).reduce(1, (a, b) -> a * b) : 0,
        nanos);
    return found;
  }

  private boolean nextRun() {
    products = null;
    if (lists.isEmpty()) {
      readLists();
    } else if (runs == null) {
      return false;
    }
    if (lists.stream().anyMatch(list -> list.size() == 0)) {
      return false;
    }
    List<NodeList> narrowed = new ArrayList<>(lists);
    if (runs != null) {
      Tuples next = runs.next(Math.max(FEWEST_IN_A_RUN, sweepLength()));
      if (next == null) {
        return false;
      }
      run = next;
      for (int side = 0; side < columnOf.length; side++) {
        if (columnOf[side] >= 0) {
          narrowed.set(side, filter(side));
        }
      }
    }
    long start = System.nanoTime();
    products = Products.of(piece, narrowed, workspace);
    sets = products.sets();
    if (observer != null) {
      observer.swept(0, System.nanoTime() - start);
    }
    if (runs != null) {
      sorted = new SortedRun(run, sets, columnOf, keySide, workspace);
    }
    return true;
  }

  private void readLists() {
    for (Piece.Side side : piece.sides()) {
      long start = System.nanoTime();
      NodeList list = inputs.get(side.vertex()).list(side);
      if (observer != null) {
        observer.listed(lists.size(), list.size(), System.nanoTime() - start);
      }
      lists.add(list);
    }
  }

  /** What every run costs, however short it is. */
  private long sweepLength() {
    long length = 0;
    for (NodeList list : lists) {
      length += list.tableSize() + (list instanceof Alist alist ? (long) alist.intervalCount() : 0);
    }
    return length;
  }

  /** The paper's Filter: a side's list without the rows that the run lacks. */
  private NodeList filter(int side) {
    long start = System.nanoTime();
    NodeList list = lists.get(side);
    long[] words = new long[list.tableSize() / Long.SIZE + 1];
    int[] rows = run.columns()[columnOf[side]];
    for (int tuple = 0; tuple < run.size(); tuple++) {
      words[rows[tuple] >>> 6] |= 1L << rows[tuple];
    }
    NodeList narrowed = list.retainRows(BitSet.valueOf(words));
    if (observer != null) {
      observer.filtered(side, narrowed.size(), System.nanoTime() - start);
    }
    return narrowed;
  }
}
