package io.hgjoin.join.aggregate;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over one column of one vertex, which skips NULLs.
 *
 * @param argument for COUNT(*), the column {@link Port#ANY}
 * @param type how the argument is held
 * @param path for the MIN or MAX of a distance along a bridge of one edge or a cross join, its ends
 *     and its graph
 */
public record Measure(
    Function function, boolean distinct, Port argument, ValueType type, @Nullable Edge path) {
  /** What is computed. A sum or a spread of no values may be 0 or NULL. */
  public enum Function {
    COUNT,

    /** Longs, doubles or BigDecimals. */
    SUM,

    /** The summed squares of the distances from the mean. */
    SPREAD,
    MIN,
    MAX
  }

  /** Whether it matters how many matches hold a row. */
  boolean countsRepeats() {
    return !distinct && !isExtreme();
  }

  boolean isExtreme() {
    return function == Function.MIN || function == Function.MAX;
  }
}
