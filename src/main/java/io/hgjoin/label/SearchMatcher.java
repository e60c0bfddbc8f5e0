package io.hgjoin.label;

import io.hgjoin.label.Search.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Matches an Alist in which some classes need a search: those with an approximate label, or all
 * under a hop limit. It searches from the cheaper side, and leaves the other classes to the sweep.
 */
final class SearchMatcher implements Matcher {
  private final Matcher sweep;
  private final Sources sources;
  private final Dlist descendants;
  private final Runnable checkpoint;

  /** Matches sources in place of classes. */
  private @Nullable Matcher searcher;

  /** The searcher's last block, which may reach past the classes that were asked for. */
  private RangeTable found = new RangeTable(-1, new int[1], new int[0]);

  SearchMatcher(Matcher sweep, Sources sources, Dlist descendants, Runnable checkpoint) {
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

  private int firstSourceFrom(int ancestorClass) {
    int source = Arrays.binarySearch(sources.list().rows(), ancestorClass);
    return source >= 0 ? source : -source - 1;
  }

  /** A caller that goes through the classes a few at a time still gets every lane used. */
  private RangeTable search(int first, int last, int mostRanges) {
    if (searcher == null) {
      searcher = chooseSide();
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

  private Matcher chooseSide() {
    Search search = sources.axis().search(sources.list(), descendants, checkpoint);
    Matcher backward =
        isCheaperBackward(search) ? BackwardMatcher.of(search, sources, descendants) : null;
    return backward != null ? backward : new ForwardMatcher(search, sources, descendants);
  }

  /** The shorter list, unless both take many runs and are of a like size: then a trial of each. */
  private boolean isCheaperBackward(Search search) {
    long ancestors = sources.size();
    long targets = descendants.size();
    long fewer = Math.min(ancestors, targets);
    if (fewer <= 8L * search.lanes() || Math.max(ancestors, targets) > 256 * fewer) {
      return targets < ancestors;
    }
    return trial(search, Direction.BACKWARD, descendants) * targets
        < trial(search, Direction.FORWARD, sources.list()) * ancestors;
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
    Marks marks = index.workspaces().marks().take();
    long cost = vertices.length + search.run(direction, vertices, marks);
    index.workspaces().marks().giveBack(marks);
    return cost;
  }
}
