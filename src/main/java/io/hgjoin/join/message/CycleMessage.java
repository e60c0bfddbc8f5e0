package io.hgjoin.join.message;

import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.join.merge.SortMerge;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.sweep.RowSet;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.RangeAdditions;
import io.hgjoin.join.tally.RangeSums;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a tally through a part of a pattern that has undirected cycles, from one of its vertices
 * to another. Every other vertex brings counts.
 *
 * <p>Counts cannot be passed edge by edge here. In the diamond a → b → d, a → c → d, both ways must
 * come to the same row of d, so the part has to be joined. Two things keep that small. Of the rows
 * that its edges cannot tell apart, only one takes part, with the weight of them all ({@link
 * Representatives}). And the last step is never expanded: where a product's sets for b and c weigh
 * 3 and 4, it carries the tally 12 times. Counts round a {@link FourCycle} need no join at all.
 *
 * <p>Where the matches seem about as few as the rows, the join is tried on the rows as they are,
 * and given up if it proves long.
 */
public final class CycleMessage {
  /** A vertex gets a table of its own where at most one row in this many has any weight. */
  private static final int SPARSE = 64;

  /** Up to so many matches for each row, the classes cost more to find than they save. */
  private static final int FEW_MATCHES = 2;

  private static final int CARRIED = 0;
  private static final int ARRIVING = 1;

  private final int source;
  private final int target;
  private final List<Tally> weights;
  private final SortMerge step;
  private final int[] earlier;
  private final int[] added;
  private final @Nullable RangeSums[] sums;
  private final @Nullable NodeList[] summed;
  private final Tally result;
  private final Tally scratch;
  private final Counts count = new Counts(1);
  private @Nullable RangeAdditions additions;
  private @Nullable NodeList addedTo;

  private CycleMessage(SortMerge step, List<Tally> weights, int source, int target, Tally result) {
    this.step = step;
    this.weights = weights;
    this.source = source;
    this.target = target;
    this.result = result;
    earlier = step.earlierVertices();
    added = step.addedVertices();
    sums = new RangeSums[added.length];
    summed = new NodeList[added.length];
    scratch = result.blank(2);
  }

  /**
   * The tally of the target's rows.
   *
   * @param expected about how many matches the part has
   * @param tallies for each vertex, a tally of its rows; empty for vertices outside the part
   */
  public static Tally carry(
      List<Edge> edges,
      Supplier<List<Piece>> planner,
      double expected,
      List<Vertex> inputs,
      List<Tally> tallies,
      int source,
      int target,
      Workspace workspace) {
    long rowCount = tallies.stream().mapToLong(Tally::size).sum();
    if (expected <= FEW_MATCHES * rowCount) {
      Ration ration = new Ration(4 * FEW_MATCHES * rowCount);
      Tally joined = join(planner.get(), inputs, tallies, source, target, ration, workspace);
      if (!ration.isSpent()) {
        return joined;
      }
    }
    List<Representatives> classes = new ArrayList<>();
    List<Tally> dense = new ArrayList<>(tallies);
    for (int v = 0; v < inputs.size(); v++) {
      Tally tally = tallies.get(v);
      int[] rows = RowNumbers.where(v == target ? 0 : tally.size(), row -> !tally.isEmpty(row));
      boolean isSparse = v != target && rows.length < tally.size() / SPARSE;
      if (isSparse) {
        dense.set(v, tally.blank(rows.length));
        for (int i = 0; i < rows.length; i++) {
          dense.get(v).add(i, tally, rows[i], 1);
        }
      }
      classes.add(
          new Representatives(isSparse ? inputs.get(v).subset(rows) : inputs.get(v), dense.get(v)));
    }
    for (Edge edge : edges) {
      Representatives.refine(edge, classes, workspace);
    }
    List<Vertex> stubs = new ArrayList<>();
    List<Tally> weights = new ArrayList<>();
    for (int v = 0; v < inputs.size(); v++) {
      stubs.add(classes.get(v).vertex(true));
      weights.add(classes.get(v).sum(dense.get(v)));
    }
    Tally result = tallies.get(source).blank(tallies.get(target).size());
    if (!FourCycle.carry(edges, stubs, weights, target, result, workspace)) {
      result =
          join(
              planner.get(), stubs, weights, source, target, new Ration(Long.MAX_VALUE), workspace);
    }
    Representatives rows = classes.get(target);
    for (int row = 0; row < result.size(); row++) {
      if (rows.of(row) != Representatives.NONE && rows.of(row) != row) {
        result.add(row, result, rows.of(row), 1);
      }
    }
    return result;
  }

  /** The tally by a plan's steps, which is of no use if they spend the whole ration. */
  private static Tally join(
      List<Piece> plan,
      List<Vertex> inputs,
      List<Tally> weights,
      int source,
      int target,
      Ration ration,
      Workspace workspace) {
    Matches before = null;
    for (Piece piece : plan.subList(0, plan.size() - 1)) {
      before = ration.meter(new SortMerge(before, piece, inputs, workspace, null).expand());
    }
    SortMerge last = new SortMerge(before, plan.get(plan.size() - 1), inputs, workspace, null);
    Tally result = weights.get(source).blank(weights.get(target).size());
    new CycleMessage(last, weights, source, target, result).run(ration, workspace);
    return result;
  }

  private void run(Ration ration, Workspace workspace) {
    int sourceColumn = indexOf(source, earlier);
    int targetColumn = indexOf(target, earlier);
    int targetSet = indexOf(target, added);
    while (step.next() && ration.spend(step.partnerCount())) {
      workspace.checkpoint();
      addPartners(sumAddedSets(), sourceColumn, targetColumn);
      if (targetSet >= 0) {
        spread(step.added(targetSet));
      }
    }
    if (additions != null) {
      additions.finish();
    }
  }

  private static int indexOf(int vertex, int[] vertices) {
    return IntStream.range(0, vertices.length)
        .filter(i -> vertices[i] == vertex)
        .findFirst()
        .orElse(-1);
  }

  /** Sums the source's set, if it has one, and returns the product of the others' counts. */
  private long sumAddedSets() {
    scratch.clear(CARRIED);
    long factor = 1;
    for (int i = 0; i < added.length; i++) {
      if (added[i] == source) {
        sum(i, scratch);
      } else if (added[i] != target) {
        count.clear(CARRIED);
        sum(i, count);
        factor = Counts.product(factor, count.get(CARRIED));
      }
    }
    return factor;
  }

  private void sum(int index, Tally out) {
    RowSet set = step.added(index);
    RangeSums ofList = sums[index];
    if (ofList == null || !set.list().equals(summed[index])) {
      ofList = new RangeSums(weights.get(added[index]), set.list().rows());
      sums[index] = ofList;
      summed[index] = set.list();
    }
    for (int range = 0; range < set.rangeCount(); range++) {
      ofList.addTo(out, CARRIED, set.from(range), set.to(range));
    }
  }

  private void addPartners(long factor, int sourceColumn, int targetColumn) {
    scratch.clear(ARRIVING);
    int[][] columns = step.run().columns();
    int[] partners = step.partners();
    Tally from = sourceColumn < 0 ? scratch : weights.get(source);
    Tally to = targetColumn < 0 ? scratch : result;
    for (int i = 0; i < step.partnerCount(); i++) {
      int tuple = partners[i];
      long times = factor;
      for (int c = 0; c < earlier.length; c++) {
        if (c != sourceColumn && c != targetColumn) {
          times = Counts.product(times, ((Counts) weights.get(earlier[c])).get(columns[c][tuple]));
        }
      }
      to.add(
          targetColumn < 0 ? ARRIVING : columns[targetColumn][tuple],
          from,
          sourceColumn < 0 ? CARRIED : columns[sourceColumn][tuple],
          times);
    }
  }

  private void spread(RowSet set) {
    if (additions == null || !set.list().equals(addedTo)) {
      if (additions != null) {
        additions.finish();
      }
      addedTo = set.list();
      additions = new RangeAdditions(result, addedTo.rows(), false);
    }
    for (int range = 0; range < set.rangeCount(); range++) {
      additions.add(set.from(range), set.to(range), scratch, ARRIVING);
    }
  }
}
