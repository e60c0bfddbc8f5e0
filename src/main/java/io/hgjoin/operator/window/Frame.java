package io.hgjoin.operator.window;

/** The rows around each row that a window function reads. */
public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** The frame of a window that names none. */
  public static final Frame UP_TO_PEERS =
      new Frame(
          Unit.RANGE,
          new Bound(Side.UNBOUNDED_PRECEDING, -1),
          new Bound(Side.CURRENT_ROW, -1),
          Exclusion.NO_OTHERS);

  /** What an offset counts: rows, the order's values, or groups of peers. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** The rows that are left out again. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /** Where a bound lies. */
  public enum Side {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  /**
   * One end of a frame.
   *
   * @param column for PRECEDING and FOLLOWING, the column of each row's offset or, under RANGE, of
   *     the value that the offset leads to; else -1
   */
  public record Bound(Side side, int column) {
    @Override
    public String toString() {
      return (column < 0 ? "" : "$" + column + " ") + side.name().replace('_', ' ');
    }
  }

  @Override
  public String toString() {
    return unit
        + " BETWEEN "
        + start
        + " AND "
        + end
        + (exclusion == Exclusion.NO_OTHERS
            ? ""
            : " EXCLUDE " + exclusion.name().replace('_', ' '));
  }
}
