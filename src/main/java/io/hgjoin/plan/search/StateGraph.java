package io.hgjoin.plan.search;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.cost.StepCost;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * G* of section 5.2 of the HGJoin paper, for a connected set of a pattern's edges. A state is the
 * set of edges joined so far, a step adds a piece, and a plan is a path from none to all.
 *
 * <p>The pattern b ← a → c has four states and three plans: a → b and then a → c, the reverse, or
 * both in one sweep.
 *
 * <p>Each step shares a vertex with those before it, so that there is always a single result so
 * far. Not thread-safe.
 */
public final class StateGraph {
  /** Past this many edges, a state offers only its most promising pieces. */
  static final int MOST_EXHAUSTIVE_EDGES = 12;

  private final Pattern pattern;
  private final long end;
  private final PieceFinder pieceFinder;
  private final long[] allPieces;
  private final double memory;
  private final Long2DoubleOpenHashMap rows = new Long2DoubleOpenHashMap();
  private final Long2ObjectOpenHashMap<Piece> shapes = new Long2ObjectOpenHashMap<>();

  /**
   * The states of the edges {@code end}. A step that needs more than {@code memory} bytes weighs
   * infinity, but the limit is at least what single edges need: there is always a plan.
   */
  public StateGraph(Pattern pattern, long end, long memory) {
    this.pattern = pattern;
    this.end = end;
    pieceFinder = new PieceFinder(pattern.edges());
    allPieces = isExhaustive() ? pieceFinder.all(end) : new long[0];
    double least = memory;
    for (int e : Edge.members(end)) {
      least = Math.max(least, new StepCost(pattern, new Step(0, 1L << e)).memory());
    }
    this.memory = least;
  }

  public Pattern pattern() {
    return pattern;
  }

  public long end() {
    return end;
  }

  boolean isExhaustive() {
    return Long.bitCount(end) <= MOST_EXHAUSTIVE_EDGES;
  }

  /** The steps that lead on from a state. */
  public List<Step> steps(long state) {
    long reached = pattern.vertices(state);
    List<Step> steps = new ArrayList<>();
    for (long piece : isExhaustive() ? allPieces : pieceFinder.promising(end & ~state)) {
      if ((piece & state) == 0 && (state == 0 || (pattern.vertices(piece) & reached) != 0)) {
        steps.add(new Step(state, piece));
      }
    }
    return steps;
  }

  public double rows(long state) {
    return rows.computeIfAbsent(state, (long set) -> pattern.rows(set));
  }

  public StepCost cost(Step step) {
    Piece piece = shapes.computeIfAbsent(step.piece(), (long set) -> pattern.piece(set));
    return new StepCost(pattern, step, piece, rows(step.before()));
  }

  public boolean fits(StepCost cost) {
    return cost.memory() <= memory;
  }

  /** A step's time, or infinity where it needs too much memory. */
  public double weight(Step step) {
    StepCost cost = cost(step);
    return fits(cost)
        ? cost.time() + cost.outputTime(rows(step.after()))
        : Double.POSITIVE_INFINITY;
  }

  public double weight(List<Step> plan) {
    return plan.stream().mapToDouble(this::weight).sum();
  }
}
