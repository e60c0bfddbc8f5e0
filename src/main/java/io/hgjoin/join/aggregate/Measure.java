package io.hgjoin.join.aggregate;

import io.hgjoin.join.pattern.Port;

/**
 * An aggregate over one column of one vertex, which skips NULLs.
 *
 * @param argument for COUNT(*), the column {@link Port#ANY}
 */
public record Measure(Function function, boolean distinct, Port argument) {
  /** COUNT gives a Long, SUM a BigDecimal or a Double, and MIN and MAX one of the values. */
  public enum Function {
    COUNT,
    SUM,
    MIN,
    MAX
  }
}
