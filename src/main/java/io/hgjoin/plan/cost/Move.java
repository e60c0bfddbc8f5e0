package io.hgjoin.plan.cost;

import io.hgjoin.plan.Pattern;

/**
 * A move of the R-join paper (section 4.5): one more edge, with its estimates and its cost by the
 * formulas of section 4.4. Times are nanoseconds.
 *
 * @param before the edges already joined
 * @param earlierRows their matches: |R(G_i)|
 * @param rows the matches after the move
 */
public record Move(
    Pattern pattern, long before, int edge, Kind kind, double earlierRows, double rows) {
  /** C_α, for each tuple. */
  private static final double ALPHA = 15;

  /** C_δ, for each tuple. */
  private static final double DELTA = 15;

  /** C_σ, for each tuple. */
  private static final double SIGMA = 65;

  /** C_↪, for each entry of the two lists. */
  private static final double JOIN = 50;

  /** What a move does, which depends on the ends of its edge that are already joined. */
  public enum Kind {
    /** Neither: a join of two stored lists. */
    FIRST,
    /** The ancestor: α, and a join. Its cost is C_I. */
    ALPHA,
    /** The descendant: δ, and a join. Its cost is C_II. */
    DELTA,
    /** The descendant, in whose order the join before left its tuples: C_II without δ. */
    IN_ORDER,
    /** Both: σ. Its cost is C_III. */
    SIGMA
  }

  /** The move with its size by section 4.3, which takes all edges as independent. */
  public static Move of(Pattern pattern, long before, int edge, Kind kind, double earlierRows) {
    double ancestors = pattern.size(pattern.edges().get(edge).ancestor().vertex());
    double descendants = pattern.size(pattern.edges().get(edge).descendant().vertex());
    // N is the selectivity times both sizes, so that M × N / |R_h| loses the size of R_h.
    double pairs =
        switch (kind) {
          case FIRST -> ancestors * descendants;
          case ALPHA -> earlierRows * descendants;
          case DELTA, IN_ORDER -> earlierRows * ancestors;
          case SIGMA -> earlierRows;
        };
    double rows = Math.min(pairs * pattern.statistics(edge).selectivity(), 1e100);
    return new Move(pattern, before, edge, kind, earlierRows, rows);
  }

  public long after() {
    return before | 1L << edge;
  }

  /** The time of its α, δ or σ. */
  public double operatorTime() {
    return switch (kind) {
      case FIRST, IN_ORDER -> 0;
      case ALPHA -> ALPHA * earlierRows;
      case DELTA -> DELTA * earlierRows;
      case SIGMA -> SIGMA * earlierRows;
    };
  }

  /** The time of its R-join. */
  public double joinTime() {
    double epsilon = pattern.statistics(edge).intervals();
    double alist = epsilon * pattern.size(pattern.edges().get(edge).ancestor().vertex());
    double dlist = pattern.size(pattern.edges().get(edge).descendant().vertex());
    return switch (kind) {
      case FIRST -> JOIN * (alist + dlist);
      case ALPHA -> JOIN * (epsilon * earlierRows + dlist);
      case DELTA, IN_ORDER -> JOIN * (earlierRows + alist);
      case SIGMA -> 0;
    };
  }

  public double cost() {
    return operatorTime() + joinTime();
  }

  /** About the least that the next move pays for this one's tuples. */
  public double costAhead() {
    return JOIN * rows;
  }
}
