package io.hgjoin.bind;

/**
 * Says that a statement uses what only Calcite's own converter and planner know, such as lambdas or
 * measures. It is then planned again, by them.
 */
public final class LeftToCalcite extends RuntimeException {
  private static final long serialVersionUID = 1L;

  LeftToCalcite(String construct) {
    super(construct, null, false, false);
  }
}
