package io.hgjoin.match;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.search.Marks;
import io.hgjoin.search.Search;
import io.hgjoin.search.Search.Direction;
import io.hgjoin.search.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Matches an Alist in which some classes need a search: those with an approximate label, or all
 * under a hop limit. It searches from the cheaper side, and leaves the other classes to the sweep.
 */
public final class SearchMatcher implements Matcher {
  /** A step of a {@link LevelMatcher} costs this many times less than an edge of a lane search. */
  private static final long STEPS_PER_EDGE = 12;

  /** What it may hold for each range that its caller has room for. */
  private static final long INTS_PER_RANGE = 4;

  /** It gives nothing until it has ended, so it may not take long. */
  private static final long MOST_STEPS = 1 << 27;

  private final Matcher sweep;
  private final SearchedClasses sources;
  private final Dlist descendants;
  private final Runnable checkpoint;

  /** Matches sources in place of classes. */
  private @Nullable Matcher searcher;

  /** The searcher's last block, which may reach past the classes that were asked for. */
  private RangeTable found = new RangeTable(-1, new int[1], new int[0]);

  SearchMatcher(Matcher sweep, SearchedClasses sources, Dlist descendants, Runnable checkpoint) {
    this.sweep = sweep;
    this.sources = sources;
    this.descendants = descendants;
    this.checkpoint = checkpoint;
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
    int end = stop < sources.size() ? Math.min(to, sources.classOf(stop)) : to;
    return interleave(sweep.match(from, end, mostRanges), first);
  }

  @Override
  public boolean hasSearchedAll() {
    return searcher instanceof LevelMatcher || searcher instanceof BackwardMatcher;
  }

  private int firstSourceFrom(int ancestorClass) {
    int source = Arrays.binarySearch(sources.list().rows(), ancestorClass);
    return source >= 0 ? source : -source - 1;
  }

  /** A caller that goes through the classes a few at a time still gets every lane used. */
  private RangeTable search(int first, int last, int mostRanges) {
    if (searcher == null) {
      searcher = chooseSide(mostRanges);
    }
    int ahead = first == found.toClass() ? Math.min(first + Long.SIZE, sources.size()) : last;
    return searcher.match(first, Math.max(last, ahead), mostRanges);
  }

  /** Fills in the sources' ranges, where the sweep has left their classes empty. */
  private RangeTable interleave(RangeTable swept, int firstSource) {
    int[] start = new int[swept.start().length];
    IntArrayList bounds = new IntArrayList();
    int source = firstSource;
    for (int c = swept.fromClass(); c < swept.toClass(); c++) {
      if (source < sources.size() && sources.classOf(source) == c) {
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
   * Searches from the shorter list, unless both take many runs and are of a like size. Then a trial
   * of each decides, and under a hop limit one search from all sources may first use as many steps.
   */
  private Matcher chooseSide(int mostRanges) {
    Search search = Search.between(sources.axis(), sources.list(), descendants, checkpoint);
    long ancestors = sources.size();
    long targets = descendants.size();
    long fewer = Math.min(ancestors, targets);
    boolean backward = targets < ancestors;
    Matcher chosen = null;
    if (fewer > 8L * search.lanes() && Math.max(ancestors, targets) <= 256 * fewer) {
      long forwards = trial(search, Direction.FORWARD, sources.list()) * ancestors / search.lanes();
      long backwards = trial(search, Direction.BACKWARD, descendants) * targets / search.lanes();
      backward = backwards < forwards;
      if (sources.axis().isLimited()) {
        long steps = Math.min(STEPS_PER_EDGE * Math.min(forwards, backwards), MOST_STEPS);
        chosen =
            LevelMatcher.of(sources, descendants, steps, INTS_PER_RANGE * mostRanges, checkpoint);
      }
    }
    if (chosen == null && backward) {
      chosen = BackwardMatcher.of(search, sources, descendants);
    }
    return chosen != null ? chosen : new ForwardMatcher(search, sources, descendants);
  }

  /** The cost of one run, from seeds spread evenly over the list. */
  private long trial(Search search, Direction direction, Dlist list) {
    GraphIndex index = sources.axis().index();
    int[] seeds = new int[search.lanes()];
    Arrays.setAll(seeds, i -> list.posts()[(int) ((long) i * list.size() / seeds.length)]);
    int[] vertices =
        Arrays.stream(seeds)
            .filter(index::isNode)
            .map(post -> search.vertexOf(index.nodeAt(post)))
            .distinct()
            .toArray();
    Marks marks = SearchSpace.of(index).marks().take();
    long cost = vertices.length + search.run(direction, vertices, marks);
    SearchSpace.of(index).marks().giveBack(marks);
    return cost;
  }
}
