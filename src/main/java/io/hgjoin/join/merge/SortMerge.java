package io.hgjoin.join.merge;

import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.Products;
import io.hgjoin.join.sweep.RowSet;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of a plan (section 5 of the HGJoin paper): it joins a piece of the pattern to the result
 * of the steps before. Filter narrows the piece's lists to the rows in that result, the piece is
 * swept, and its products are merged with the result.
 *
 * <p>It is a cursor that still defers the Cartesian product. Each stop is some tuples of the
 * earlier result, its <em>partners</em>, times a set of rows for each vertex that the piece adds.
 * Say the earlier result has (a1, b1) and (a2, b1), and the piece b → c gives the product {b1} ×
 * {c1, c2, c3}. That is one stop, of two partners and three rows, which stands for six matches.
 *
 * <p>A plan's first step has one partner, the empty tuple.
 */
public final class SortMerge {
  private final @Nullable Matches earlier;
  private final List<Vertex> vertices;
  private final Piece piece;
  private final FilteredLists inputs;
  private final Workspace workspace;
  private final @Nullable StepObserver observer;
  private final int[] addedSides;

  /** The sides, other than the key's, that the earlier result also holds. */
  private final int[] testedSides;

  private RowSet[] sets = {};
  private @Nullable Products products;
  private @Nullable SortedRun sorted;
  private int[] partners = {0};
  private int partnerCount = 1;

  /**
   * A step after {@code earlier}, which must share a vertex with the piece; given null, the first.
   */
  public SortMerge(
      @Nullable Matches earlier,
      Piece piece,
      List<Vertex> vertices,
      Workspace workspace,
      @Nullable StepObserver observer) {
    this.earlier = earlier;
    this.vertices = vertices;
    this.piece = piece;
    this.workspace = workspace;
    this.observer = observer;
    FilteredLists lists = new FilteredLists(earlier, piece, vertices, workspace, observer);
    inputs = lists;
    addedSides = lists.addedSides();
    testedSides =
        IntStream.range(0, piece.sides().size())
            .filter(side -> side != lists.keySide() && lists.isShared(side))
            .toArray();
  }

  /** The step's rows. */
  public Matches expand() {
    if (piece.kind() != Piece.Kind.HGJOIN || observer != null) {
      return new Expansion(this, inputs.vertices(), workspace);
    }
    boolean isEquality = piece.sides().get(0).axis().relation() == Relation.IS;
    return earlier != null && isEquality && addedSides.length == 0
        ? new EqualKeys(earlier, piece, vertices)
        : new EdgeExpansion(inputs, workspace);
  }

  /** The vertices of the earlier result's columns. */
  public int[] earlierVertices() {
    return inputs.earlierVertices();
  }

  /** The vertices that this step adds. */
  public int[] addedVertices() {
    return inputs.addedVertices();
  }

  /** The rows of an added vertex at this stop. */
  public RowSet added(int index) {
    return sets[addedSides[index]];
  }

  /** The part of the earlier result that holds this stop's partners. */
  public Tuples run() {
    return inputs.run();
  }

  public int partnerCount() {
    return partnerCount;
  }

  /** The partners' places in the run; the array may be longer than they are many. */
  public int[] partners() {
    return partners;
  }

  /** Moves to the next stop, if there is one. */
  public boolean next() {
    do {
      while (products != null && nextProduct(products)) {
        if (sorted == null || findPartners(sorted)) {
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
    if (!inputs.next()) {
      return false;
    }
    long start = System.nanoTime();
    products = Products.of(piece, inputs.lists(), workspace);
    sets = products.sets();
    if (observer != null) {
      observer.swept(0, System.nanoTime() - start);
    }
    int key = inputs.keySide();
    if (key >= 0) {
      sorted = SortedRun.of(inputs.column(key), run().size(), sets[key].list());
      partners = new int[run().size()];
    }
    return true;
  }

  /** Finds the tuples that agree with the current product, and says whether any do. */
  private boolean findPartners(SortedRun run) {
    RowSet key = sets[inputs.keySide()];
    int[] order = run.order();
    int[] start = run.start();
    int count = 0;
    for (int range = 0, ranges = key.rangeCount(); range < ranges; range++) {
      for (int i = start[key.from(range)], end = start[key.to(range)]; i < end; i++) {
        partners[count++] = order[i];
      }
    }
    for (int side : testedSides) {
      workspace.checkpoint();
      count = retain(side, count);
    }
    partnerCount = count;
    return count > 0;
  }

  private int retain(int side, int count) {
    RowSet set = sets[side];
    int[] rows = inputs.column(side);
    int[] positionOf = set.list().positions();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int position = positionOf[rows[partners[i]]];
      if (position != NodeList.ABSENT && set.contains(position)) {
        partners[kept++] = partners[i];
      }
    }
    return kept;
  }
}
