package io.hgjoin.match;

import io.hgjoin.array.KeySort;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Pool;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.search.Marks;
import io.hgjoin.search.Search;
import io.hgjoin.search.Search.Direction;
import io.hgjoin.search.SearchSpace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the descendants of {@link SearchedClasses} by searching against the edges, from the whole
 * Dlist, before the first class is asked for. Its class numbers are sources.
 *
 * <p>The search starts from the Dlist's distinct vertices, the <em>targets</em>, and leaves at each
 * source a bit for every target that it reaches. An <em>entry</em> holds one source's bits for 64
 * targets, and is kept only if one is set. Neighbouring bits make a range: if each target is one
 * position, a source with the bits 0, 1 and 3 gets [0, 2) and [3, 4).
 */
final class BackwardMatcher implements Matcher {
  private static final int MOST_ENTRIES = 1 << 20;
  private static final int MOST_ENTRIES_PER_SOURCE = 4;

  /** The Dlist's distinct vertices. */
  private final IntArrayList targets = new IntArrayList();

  /** The first position of each target; one more entry ends the last. */
  private final IntArrayList targetStart = new IntArrayList();

  private final IntArrayList entrySource = new IntArrayList();
  private final IntArrayList entryFirstTarget = new IntArrayList();
  private final LongArrayList entryBits = new LongArrayList();
  private int[] bySource = new int[0];
  private long lookups;

  private BackwardMatcher(Search search, GraphIndex index, int[] posts) {
    int position = 0;
    while (position < posts.length && index.isNode(posts[position])) {
      int vertex = search.vertexOf(index.nodeAt(posts[position]));
      targets.add(vertex);
      targetStart.add(position);
      int lastPost = search.lastPost(vertex);
      while (position < posts.length && posts[position] <= lastPost) {
        position++;
      }
    }
    targetStart.add(position);
  }

  /** Runs the search; null where its matrix would take too much memory. */
  static @Nullable BackwardMatcher of(Search search, SearchedClasses searched, Dlist descendants) {
    GraphIndex index = searched.axis().index();
    BackwardMatcher matcher = new BackwardMatcher(search, index, descendants.posts());
    return matcher.fill(search, searched, SearchSpace.of(index).marks()) ? matcher : null;
  }

  private boolean fill(Search search, SearchedClasses searched, Pool<Marks> pool) {
    long most = Math.max(MOST_ENTRIES, (long) MOST_ENTRIES_PER_SOURCE * searched.size());
    Marks marks = pool.take();
    for (int from = 0; from < targets.size() && entryBits.size() <= most; from += search.lanes()) {
      int[] seeds = new int[Math.min(search.lanes(), targets.size() - from)];
      targets.getElements(from, seeds, 0, seeds.length);
      search.run(Direction.BACKWARD, seeds, marks);
      readMarks(search, marks, searched.list(), from, (seeds.length + 63) / 64);
    }
    pool.giveBack(marks);
    if (entryBits.size() > most) {
      return false;
    }
    bySource = KeySort.order(entrySource.elements(), entrySource.size());
    return true;
  }

  private void readMarks(Search search, Marks marks, Dlist searched, int firstTarget, int words) {
    lookups += marks.size();
    Dlist.Ranks ranks = searched.ranks(lookups);
    int[] posts = searched.posts();
    for (int slot = 0; slot < marks.size(); slot++) {
      int source = ranks.rank(search.firstPost(marks.vertex(slot)));
      if (source == posts.length || posts[source] > search.lastPost(marks.vertex(slot))) {
        continue;
      }
      for (int word = 0; word < words; word++) {
        if (marks.word(slot, word) != 0) {
          entrySource.add(source);
          entryFirstTarget.add(firstTarget + Long.SIZE * word);
          entryBits.add(marks.word(slot, word));
        }
      }
    }
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    IntArrayList start = IntArrayList.of(0);
    IntArrayList bounds = new IntArrayList();
    int next = firstEntryOf(from);
    for (int source = from;
        source < to && (source == from || bounds.size() / 2 < mostRanges);
        source++) {
      int first = bounds.size();
      for (; next < bySource.length && entrySource.getInt(bySource[next]) == source; next++) {
        appendRanges(bySource[next], bounds, first);
      }
      start.add(bounds.size());
    }
    return new RangeTable(from, start.toIntArray(), bounds.elements());
  }

  private int firstEntryOf(int source) {
    int low = 0;
    int high = bySource.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entrySource.getInt(bySource[middle]) < source) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Each run of set bits is a range, which may go on from the last one of the entry before. */
  private void appendRanges(int entry, IntArrayList bounds, int first) {
    int firstTarget = entryFirstTarget.getInt(entry);
    for (long bits = entryBits.getLong(entry); bits != 0; ) {
      long carried = bits + Long.lowestOneBit(bits);
      int from = targetStart.getInt(firstTarget + Long.numberOfTrailingZeros(bits));
      int to = targetStart.getInt(firstTarget + Long.numberOfTrailingZeros(carried));
      if (bounds.size() > first && bounds.topInt() == from) {
        bounds.popInt();
      } else {
        bounds.add(from);
      }
      bounds.add(to);
      bits &= carried;
    }
  }
}
