package io.hgjoin.join.merge;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Runs;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one step, run by run: a run of the earlier result, and the piece's lists as the
 * paper's Filter narrows them to it. A plan's first step has one run, of the empty tuple.
 */
final class FilteredLists {
  private final Piece piece;
  private final List<Vertex> inputs;
  private final @Nullable StepObserver observer;
  private final @Nullable Runs runs;
  private final int[] earlierVertices;
  private final int[] columnOf;
  private final int keySide;
  private final List<NodeList> whole = new ArrayList<>();
  private final List<NodeList> narrowed = new ArrayList<>();
  private Tuples run = new Tuples(1, new int[0][]);

  FilteredLists(
      @Nullable Matches earlier,
      Piece piece,
      List<Vertex> inputs,
      Workspace workspace,
      @Nullable StepObserver observer) {
    this.piece = piece;
    this.inputs = inputs;
    this.observer = observer;
    earlierVertices = earlier == null ? new int[0] : earlier.vertices();
    columnOf =
        piece.sides().stream()
            .mapToInt(side -> earlier == null ? -1 : earlier.columnOf(side.vertex()))
            .toArray();
    keySide = piece.mergeSide(Arrays.stream(earlierVertices).mapToLong(v -> 1L << v).sum());
    runs = earlier == null ? null : new Runs(earlier, columnOf[keySide], workspace);
  }

  /** The vertices of the earlier result's columns. */
  int[] earlierVertices() {
    return earlierVertices;
  }

  /** The sides that the earlier result lacks. */
  int[] addedSides() {
    return IntStream.range(0, columnOf.length).filter(side -> !isShared(side)).toArray();
  }

  int[] addedVertices() {
    return Arrays.stream(addedSides()).map(side -> piece.sides().get(side).vertex()).toArray();
  }

  /** The vertices of the step's result: the earlier ones, then those that it adds. */
  int[] vertices() {
    return IntStream.concat(Arrays.stream(earlierVertices), Arrays.stream(addedVertices()))
        .toArray();
  }

  boolean isShared(int side) {
    return columnOf[side] >= 0;
  }

  /** The side to merge on, or -1 in a first step. */
  int keySide() {
    return keySide;
  }

  Tuples run() {
    return run;
  }

  /** The run's column for a shared side. */
  int[] column(int side) {
    return run.columns()[columnOf[side]];
  }

  /** A list for each side. */
  List<NodeList> lists() {
    return narrowed;
  }

  /** Moves to the next run, if there is one that can match. */
  boolean next() {
    if (whole.isEmpty()) {
      readLists();
    } else if (runs == null) {
      return false;
    }
    if (whole.stream().anyMatch(list -> list.size() == 0)) {
      return false;
    }
    if (runs != null) {
      Tuples next = runs.next(whole.stream().mapToLong(Runs::sweepLength).sum());
      if (next == null) {
        return false;
      }
      run = next;
    }
    narrowed.clear();
    for (int side = 0; side < columnOf.length; side++) {
      narrowed.add(isShared(side) ? filter(side) : whole.get(side));
    }
    return true;
  }

  private void readLists() {
    for (Piece.Side side : piece.sides()) {
      long start = System.nanoTime();
      NodeList list = inputs.get(side.vertex()).list(side);
      if (observer != null) {
        observer.listed(whole.size(), list.size(), System.nanoTime() - start);
      }
      whole.add(list);
    }
  }

  private NodeList filter(int side) {
    long start = System.nanoTime();
    NodeList list = whole.get(side);
    NodeList kept = list.retainRows(run.values(columnOf[side], list.tableSize()));
    if (observer != null) {
      observer.filtered(side, kept.size(), System.nanoTime() - start);
    }
    return kept;
  }
}
