package io.hgjoin.match;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Pool;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.resource.Workspace;
import io.hgjoin.search.ComponentSearch;
import io.hgjoin.search.Marks;
import io.hgjoin.search.Search;
import io.hgjoin.search.Search.Direction;
import io.hgjoin.search.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the descendants of an Alist in which some classes have no intervals to read: those with an
 * approximate label, or all of them under a hop limit. A search of the graph answers those classes,
 * the usual sweep answers the others, and the two results are put together in the order of the
 * classes.
 *
 * <p>Say there are four classes, and 1 and 3 have approximate labels. The sweep gives the ranges of
 * 0 and 2, and leaves 1 and 3 empty. The search knows those two as sources 0 and 1 (see {@link
 * SearchedClasses}), and its ranges fill the gaps.
 *
 * <p>The search starts from the side that looks cheaper. For 10 such classes and a million
 * descendants that is a {@link ForwardMatcher}, and for a million classes and 10 descendants a
 * {@link BackwardMatcher}. Where both sides are long, a trial decides, and under a hop limit a
 * {@link LevelMatcher} may take the place of either.
 */
public final class SearchMatcher implements Matcher {
  /** A step of a {@link LevelMatcher} costs this many times less than an edge of a lane search. */
  private static final long STEPS_PER_EDGE = 12;

  /** What it may hold for each range that its caller has room for. */
  private static final long INTS_PER_RANGE = 4;

  /** It gives nothing until it has ended, so it may not take long. */
  private static final long MOST_STEPS = 1 << 27;

  private final Matcher sweep;
  private final SearchedClasses searched;
  private final Dlist descendants;
  private final Workspace workspace;

  /** Numbers its classes as sources: see {@link SearchedClasses}. */
  private @Nullable Matcher searcher;

  /** The searcher's last block, which may reach past the classes that were asked for. */
  private RangeTable found = new RangeTable(-1, new int[1], new int[0]);

  SearchMatcher(Matcher sweep, SearchedClasses searched, Dlist descendants, Workspace workspace) {
    this.sweep = sweep;
    this.searched = searched;
    this.descendants = descendants;
    this.workspace = workspace;
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    int first = firstSourceFrom(from);
    int last = firstSourceFrom((int) Math.min(to, (long) from + Math.max(1, mostRanges)));
    if (first == last) {
      return sweep.match(from, to, mostRanges);
    }
    if (first < found.fromClass() || first >= found.toClass()) {
      found = search(first, last, mostRanges);
    }
    int stop = first + 1;
    while (stop < Math.min(last, found.toClass())
        && (found.from(stop) - found.from(first)) / 2 < mostRanges) {
      stop++;
    }
    int end = stop < searched.size() ? Math.min(to, searched.classOf(stop)) : to;
    return interleave(sweep.match(from, end, mostRanges), first);
  }

  @Override
  public boolean hasSearchedAll() {
    return searcher instanceof LevelMatcher || searcher instanceof BackwardMatcher;
  }

  private int firstSourceFrom(int ancestorClass) {
    int source = Arrays.binarySearch(searched.list().rows(), ancestorClass);
    return source >= 0 ? source : -source - 1;
  }

  /** A caller that goes through the classes a few at a time still gets every lane used. */
  private RangeTable search(int first, int last, int mostRanges) {
    if (searcher == null) {
      searcher = chooseSide(mostRanges);
    }
    int ahead = first == found.toClass() ? Math.min(first + Long.SIZE, searched.size()) : last;
    return searcher.match(first, Math.max(last, ahead), mostRanges);
  }

  /** Fills in the sources' ranges, where the sweep has left their classes empty. */
  private RangeTable interleave(RangeTable swept, int firstSource) {
    int[] start = new int[swept.start().length];
    int lastSource = firstSourceFrom(swept.toClass());
    int foundBounds = found.from(lastSource) - found.from(firstSource);
    IntArrayList bounds = new IntArrayList(foundBounds + 2 * swept.rangeCount());
    int source = firstSource;
    for (int c = swept.fromClass(); c < swept.toClass(); c++) {
      if (source < searched.size() && searched.classOf(source) == c) {
        append(found, source++, bounds);
      } else {
        append(swept, c, bounds);
      }
      start[c - swept.fromClass() + 1] = bounds.size();
    }
    return new RangeTable(swept.fromClass(), start, bounds.elements());
  }

  private static void append(RangeTable table, int index, IntArrayList bounds) {
    int from = table.from(index);
    bounds.addElements(bounds.size(), table.bounds(), from, table.to(index) - from);
  }

  /**
   * Searches from the shorter list, unless the other leads to very little, or both take many
   * searches and are of a like size. Then a trial of each decides, and under a hop limit one search
   * from all sources may first use as many steps.
   */
  private Matcher chooseSide(int mostRanges) {
    Search search =
        Search.between(searched.axis(), searched.list(), descendants, workspace::checkpoint);
    long ancestors = searched.size();
    long targets = descendants.size();
    long fewer = Math.min(ancestors, targets);
    boolean backward = targets < ancestors;
    Matcher chosen = null;
    if (search instanceof ComponentSearch components
        && Math.max(ancestors, targets) <= search.lanes()) {
      Pool<Marks> pool = SearchSpace.of(searched.axis().index()).marks();
      int[] sources = vertices(search, searched.list().posts());
      Direction side = components.shortSide(sources, vertices(search, descendants.posts()), pool);
      backward = side == null ? backward : side == Direction.BACKWARD;
    } else if (fewer > 8L * search.lanes() && Math.max(ancestors, targets) <= 256 * fewer) {
      long forwards =
          trial(search, Direction.FORWARD, searched.list()) * ancestors / search.lanes();
      long backwards = trial(search, Direction.BACKWARD, descendants) * targets / search.lanes();
      backward = backwards < forwards;
      if (searched.axis().isLimited()) {
        long steps = Math.min(STEPS_PER_EDGE * Math.min(forwards, backwards), MOST_STEPS);
        chosen =
            LevelMatcher.of(searched, descendants, steps, INTS_PER_RANGE * mostRanges, workspace);
      }
    }
    if (chosen == null && backward) {
      chosen = BackwardMatcher.of(search, searched, descendants);
    }
    return chosen != null ? chosen : new ForwardMatcher(search, searched, descendants);
  }

  /** The cost of one search, from seeds spread evenly over the list. */
  private long trial(Search search, Direction direction, Dlist list) {
    GraphIndex index = searched.axis().index();
    int[] seeds = new int[search.lanes()];
    Arrays.setAll(seeds, i -> list.posts()[(int) ((long) i * list.size() / seeds.length)]);
    int[] vertices = vertices(search, seeds);
    Marks marks = SearchSpace.of(index).marks().take();
    long cost = vertices.length + search.run(direction, vertices, marks);
    SearchSpace.of(index).marks().giveBack(marks);
    return cost;
  }

  private int[] vertices(Search search, int[] posts) {
    GraphIndex index = searched.axis().index();
    return Arrays.stream(posts)
        .filter(index::isNode)
        .map(post -> search.vertexOf(index.nodeAt(post)))
        .distinct()
        .toArray();
  }
}
