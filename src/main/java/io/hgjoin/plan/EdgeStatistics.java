package io.hgjoin.plan;

import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;

/**
 * What joining two lists comes to. Most figures are per row, so that they hold for a part of either
 * list too.
 *
 * @param selectivity the share of all pairs that match
 * @param classes classes with a match, per ancestor
 * @param allClasses classes with a match or without, per ancestor
 * @param intervals intervals read, or as much other work, per ancestor
 * @param ranges ranges found, per ancestor
 * @param ancestorsMatched the share of the ancestors that have a match
 * @param descendantsMatched the share of the descendants that have a match
 * @param meanOpen the classes above a descendant, on average
 * @param mostOpen the classes above a descendant, at most
 * @param searched whether matches come from a search, which can start from either side
 */
public record EdgeStatistics(
    double selectivity,
    double classes,
    double allClasses,
    double intervals,
    double ranges,
    double ancestorsMatched,
    double descendantsMatched,
    double meanOpen,
    double mostOpen,
    boolean searched) {

  /** A search visits this many nodes in the time of one interval, since it has many sources. */
  private static final double VISITS_PER_INTERVAL = 4;

  /** An equality, on the assumption that the column with fewer values has only the other's. */
  static EdgeStatistics ofEquality(Domain ancestors, Domain descendants) {
    double values = Math.max(1, Math.max(ancestors.distinct(), descendants.distinct()));
    double ancestorsMatched = Math.min(1, descendants.distinct() / values);
    double descendantsMatched = Math.min(1, ancestors.distinct() / values);
    return new EdgeStatistics(
        1 / values,
        ancestorsMatched,
        1,
        1,
        ancestorsMatched,
        ancestorsMatched,
        descendantsMatched,
        descendantsMatched,
        1,
        false);
  }

  /**
   * Counts in one linear pass.
   *
   * @param scale how many ancestors each row of the Alist's table stands for
   * @param nodeCount the size of the graph, which tells how far a search goes
   */
  static EdgeStatistics count(Alist alist, Dlist dlist, double scale, int nodeCount) {
    double pairs = 0;
    double classes = 0;
    double ranges = 0;
    double ancestors = 0;
    int[] opened = new int[dlist.size() + 1];
    Sweep sweep = new Sweep(alist, dlist, new Workspace(1 << 24, 1, () -> {}));
    for (int c = 0; c < alist.classCount(); c++) {
      RangeTable block = sweep.blockOf(c);
      double members = alist.memberStart()[c + 1] - alist.memberStart()[c];
      for (int i = block.from(c); i < block.to(c); i += 2) {
        opened[block.bounds()[i]]++;
        opened[block.bounds()[i + 1]]--;
        pairs += members * (block.bounds()[i + 1] - block.bounds()[i]);
        ranges++;
      }
      if (block.from(c) < block.to(c)) {
        classes++;
        ancestors += members;
      }
    }
    double descendants = 0;
    double allOpen = 0;
    int mostOpen = 0;
    for (int position = 0, open = 0; position < dlist.size(); position++) {
      open += opened[position];
      descendants += Math.min(open, 1);
      allOpen += open;
      mostOpen = Math.max(mostOpen, open);
    }
    double rows = Math.max(1, alist.tableSize());
    double columns = Math.max(1, dlist.tableSize());
    // A sample with no match does not show that there is none.
    double selectivity = Math.max(pairs, scale > 1 ? 0.5 : 0) / (rows * columns);
    boolean searched = alist.searchedClassCount() > 0;
    double visits = searched ? selectivity * nodeCount : 0;
    return new EdgeStatistics(
        selectivity,
        classes / rows,
        alist.classCount() / rows,
        alist.intervalCount() / rows + visits / VISITS_PER_INTERVAL,
        ranges / rows,
        ancestors / rows,
        Math.min(1, descendants * scale / columns),
        allOpen * scale / columns,
        mostOpen * scale,
        searched);
  }

  /**
   * The intervals read in matching so many rows of the two lists.
   *
   * @param isWhole whether the Alist is as stored, so that a few descendants can search it
   */
  public double intervalsRead(double ancestors, double descendants, boolean isWhole) {
    double all = ancestors * intervals;
    if (searched) {
      return Math.min(all, descendants * intervals * 2);
    }
    return isWhole
        ? Math.min(all, 128 * descendants + 8 * descendants * meanOpen * intervals)
        : all;
  }
}
