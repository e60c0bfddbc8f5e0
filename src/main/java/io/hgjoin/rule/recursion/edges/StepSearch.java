package io.hgjoin.rule.recursion.edges;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Words;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import io.hgjoin.rule.recursion.edges.HgStepSearch.Question;
import io.hgjoin.rule.recursion.edges.HgStepSearch.Target;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link HgStepSearch}. Not thread-safe.
 *
 * <pre>
 * level = the origins
 * while level has vertices:
 *   moves = those that leave the level, and whose rows pass the filter
 *   level = the ends of those moves that have not been visited
 * </pre>
 */
final class StepSearch implements BatchStream {
  /** A batch from all origins ends with the level that fills it so far; LIMIT may stop it there. */
  private static final int LEAST_ROWS = 1 << 10;

  private final BatchStream origins;
  private final boolean hasArrays;
  private final Question question;
  private final @Nullable Function<Batch, int[]> filter;
  private final Workspace workspace;

  /** 1 or 0, so that a loop can add it where a branch would be mispredicted. */
  private final byte[] visited;

  private final IntArrayList targets = new IntArrayList();
  private final IntArrayList distances = new IntArrayList();
  private Batch pending = new Batch(0, List.of());
  private Words vertices = new Words(ValueType.INT, new long[0], null);
  private int next;

  /** The vertices found so far, of which those from {@code left} on are the level. */
  private int[] queue = new int[0];

  private int left;
  private int queued;
  private int distance;
  private int[] moves = new int[0];

  StepSearch(
      BatchStream origins,
      boolean hasArrays,
      Question question,
      @Nullable Function<Batch, int[]> filter,
      Workspace workspace) {
    this.origins = origins;
    this.hasArrays = hasArrays;
    this.question = question;
    this.filter = filter;
    this.workspace = workspace;
    visited = new byte[question.moves().vertexCount()];
  }

  @Override
  public @Nullable Batch next() {
    return question.isApart() ? fromEach() : fromAll();
  }

  private @Nullable Batch fromAll() {
    while (hasOrigin()) {
      start(next++);
    }
    if (queued == 0) {
      return null;
    }
    while (queued > 0 && targets.size() < LEAST_ROWS) {
      spread();
    }
    return found();
  }

  private @Nullable Batch fromEach() {
    if (!hasOrigin()) {
      return null;
    }
    IntArrayList rows = new IntArrayList();
    for (; next < pending.size() && targets.size() < Allowance.SLICE_ROWS; next++) {
      start(next);
      while (queued > 0) {
        spread();
      }
      pad(rows, next);
    }
    return pending.pick(rows.elements(), rows.size()).beside(found());
  }

  private boolean hasOrigin() {
    while (next == pending.size()) {
      Batch batch = origins.next();
      if (batch == null) {
        return false;
      }
      pending = batch;
      if (!hasArrays) {
        vertices = Words.of(batch.column(question.vertex()), batch.size(), ValueType.INT);
      }
      next = 0;
    }
    return true;
  }

  private void start(int row) {
    if (hasArrays && pending.column(question.vertex()).get(row) instanceof List<?> group) {
      for (Object vertex : group) {
        if (vertex instanceof Integer number) {
          startAt(number);
        }
      }
    } else if (!hasArrays && !vertices.isNull(row)) {
      startAt((int) vertices.array()[row]);
    }
  }

  private void startAt(int vertex) {
    if (visited[vertex] == 0) {
      visited[vertex] = 1;
      queue = IntArrays.grow(queue, queued + 1);
      queue[queued++] = vertex;
    }
  }

  /** Leaves one level. After the last, it empties the queue for the next search. */
  private void spread() {
    workspace.checkpoint();
    Target target = question.target();
    if (distance == 0 && target == Target.KEY_OR_OWN) {
      targets.addElements(targets.size(), queue, 0, queued);
      pad(distances, 0);
    } else if (distance == 0 && target != Target.ROW) {
      // A cycle may lead back to an origin, which is then a target.
      forgetVisits();
    }
    int count = distance++ < question.hops() ? keepPassing(listMoves()) : 0;
    left = queued;
    if (target == Target.ROW) {
      addRows(count);
    }
    enter(count);
    if (target == Target.FIRST_ROW) {
      addRows(queued - left);
    } else if (target != Target.ROW) {
      targets.addElements(targets.size(), queue, left, queued - left);
    }
    pad(distances, distance);
    if (left == queued) {
      forgetVisits();
      left = 0;
      queued = 0;
      distance = 0;
    }
  }

  private int listMoves() {
    int[] offsets = question.moves().offsets();
    int count = 0;
    for (int i = left; i < queued; i++) {
      int from = offsets[queue[i]];
      int to = offsets[queue[i] + 1];
      if (count + to - from > moves.length) {
        moves = IntArrays.grow(moves, count + to - from);
      }
      for (int move = from; move < to; move++) {
        moves[count++] = move;
      }
    }
    return count;
  }

  private int keepPassing(int count) {
    if (filter == null || count == 0) {
      return count;
    }
    int[] rows = RowNumbers.gather(question.moves().rows(), moves, count);
    int[] passing = filter.apply(question.graph().rows().pick(rows, count));
    for (int i = 0; i < passing.length; i++) {
      moves[i] = moves[passing[i]];
    }
    return passing.length;
  }

  /** Queues the moves' new ends, and keeps only the first move to each of those. */
  private void enter(int count) {
    int[] ends = question.moves().ends();
    queue = IntArrays.grow(queue, queued + Math.min(count, visited.length + 1));
    int fresh = 0;
    for (int i = 0; i < count; i++) {
      int end = ends[moves[i]];
      moves[fresh] = moves[i];
      queue[queued + fresh] = end;
      fresh += 1 - visited[end];
      visited[end] = 1;
    }
    queued += fresh;
  }

  private void addRows(int count) {
    targets.addElements(targets.size(), RowNumbers.gather(question.moves().rows(), moves, count));
  }

  private void forgetVisits() {
    for (int i = 0; i < queued; i++) {
      visited[queue[i]] = 0;
    }
  }

  /** Gives a column beside the targets this value, for those that have none yet. */
  private void pad(IntArrayList column, int value) {
    int before = column.size();
    if (column.elements().length < targets.size()) {
      column.ensureCapacity(targets.elements().length);
    }
    column.size(targets.size());
    Arrays.fill(column.elements(), before, column.size(), value);
  }

  private Batch found() {
    int size = targets.size();
    Batch table = question.target().isRow() ? question.graph().rows() : question.graph().keys();
    Batch rows =
        new Batch(size, List.of(new IntValues(distances.toIntArray())))
            .beside(table.pick(targets.toIntArray(), size));
    targets.clear();
    distances.clear();
    return rows;
  }
}
