package io.hgjoin.bench;

import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.report.MarkdownTable;
import java.util.ArrayList;
import java.util.List;

/** The speed that the product aims at on XMark 1.0, and which of those aims a run has met. */
final class Targets {
  /** How many times as fast as DuckDB, in the geometric mean. */
  static final double MEAN_SPEED_UP = 300;

  /** How many times as fast as DuckDB a join with VIA is, once it is labelled. */
  static final double VIA_SPEED_UP = 10;

  /** The same for a join with WITHIN, and for a single shortest path. */
  static final double SEARCH_SPEED_UP = 3;

  /** How many times as long as reading ready-made rows. */
  static final double OVER_READY_MADE = 3;

  /** How many times as long as a bare Woodstox pass. */
  static final double OVER_PARSING = 4;

  /** How many times as long on a document ten times the size. */
  static final double GROWTH = 15;

  /** How many times as long as the best random plan, or as the best of the planners. */
  static final double OVER_BEST_PLAN = 1.5;

  /** How many times as long as its SQL an action of the explorer takes, beyond an empty request. */
  static final double OVER_OWN_SQL = 3;

  private final List<String> missed = new ArrayList<>();
  private int count;

  /** A table whose last columns are filled by {@link #atLeast} or {@link #atMost}. */
  static MarkdownTable table(String... headings) {
    List<String> all = new ArrayList<>(List.of(headings));
    all.addAll(List.of("Ratio:", "Target:", "Holds"));
    return new MarkdownTable(all);
  }

  /** How many times as fast as DuckDB a query has to be. */
  static double speedUp(Query query, Time duckDb) {
    if (duckDb.isTimeOut()) {
      return 100;
    }
    return query.pattern().edges().stream().allMatch(Edge::isAdjacent) ? 10 : 20;
  }

  /**
   * Judges the other side's time over ours, and returns the cells with the verdict's after them.
   */
  List<Object> atLeast(String what, double least, Time theirs, Time ours, Object... cells) {
    boolean holds = !ours.isTimeOut() && theirs.over(ours) >= least;
    return row(cells, theirs.ratio(ours), "≥ " + Units.number(least) + "×", judge(what, holds));
  }

  /** Judges our time over a yardstick's, and returns the cells with the verdict's after them. */
  List<Object> atMost(String what, double most, Time ours, Time yardstick, Object... cells) {
    boolean holds = !ours.isTimeOut() && ours.over(yardstick) <= most;
    return row(cells, ours.ratio(yardstick), "≤ " + Units.number(most) + "×", judge(what, holds));
  }

  /** Counts a target, and words its verdict. */
  String judge(String what, boolean holds) {
    count++;
    if (!holds) {
      missed.add(what);
    }
    return holds ? "yes" : "**no**";
  }

  private static List<Object> row(Object[] cells, String... verdict) {
    List<Object> row = new ArrayList<>(List.of(cells));
    row.addAll(List.of(verdict));
    return row;
  }

  @Override
  public String toString() {
    String tally = (count - missed.size()) + " of " + count + " targets hold.";
    return missed.isEmpty() ? tally : tally + " Missed: " + String.join(", ", missed) + ".";
  }
}
