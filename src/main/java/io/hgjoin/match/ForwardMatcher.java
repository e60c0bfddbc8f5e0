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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the descendants of {@link SearchedClasses} by searching along the edges, from as many of
 * them at once as the search has lanes. Its class numbers are sources.
 *
 * <p>The search leaves at each node a bit for every source that reaches it. Read in the order of
 * the Dlist, a bit that turns on starts a range of that source, and one that turns off ends it. If
 * positions 0 to 3 are reached by {a}, {a, b}, {b} and {a}, then a gets [0, 2) and [3, 4), and b
 * gets [1, 3).
 */
final class ForwardMatcher implements Matcher {
  private final Search search;
  private final SearchedClasses searched;
  private final Dlist descendants;
  private final List<Toggles> batch = new ArrayList<>();
  private int batchFrom;
  private int batchTo;
  private long lookups;

  ForwardMatcher(Search search, SearchedClasses searched, Dlist descendants) {
    this.search = search;
    this.searched = searched;
    this.descendants = descendants;
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    IntArrayList start = IntArrayList.of(0);
    IntArrayList bounds = new IntArrayList();
    long mostBounds = 2L * Math.max(1, mostRanges);
    for (int source = from; source < to && bounds.size() < mostBounds; ) {
      if (source < batchFrom || source >= batchTo) {
        searchFrom(source, Math.min(to, source + search.lanes()));
      }
      int firstLane = (source - batchFrom) % Long.SIZE;
      int lanes = Math.min(Long.SIZE - firstLane, Math.min(to, batchTo) - source);
      Toggles toggles = batch.get((source - batchFrom) / Long.SIZE);
      source += toggles.appendTo(firstLane, firstLane + lanes, mostBounds, start, bounds);
    }
    return new RangeTable(from, start.toIntArray(), bounds.elements());
  }

  private void searchFrom(int from, int to) {
    int[] seeds = new int[to - from];
    Arrays.setAll(seeds, lane -> search.vertexOf(searched.node(from + lane)));
    Pool<Marks> pool = SearchSpace.of(searched.axis().index()).marks();
    Marks marks = pool.take();
    search.run(Direction.FORWARD, seeds, marks);
    readMarks(marks, (seeds.length + 63) / 64);
    pool.giveBack(marks);
    batchFrom = from;
    batchTo = to;
  }

  /** Goes through the Dlist or through the marks, whichever is shorter. */
  private void readMarks(Marks marks, int words) {
    batch.clear();
    while (batch.size() < words) {
      batch.add(new Toggles());
    }
    if (descendants.size() < marks.size()) {
      findDescendantsIn(marks);
    } else {
      findInDescendants(marks);
    }
    batch.forEach(Toggles::finish);
  }

  private void findDescendantsIn(Marks marks) {
    GraphIndex index = searched.axis().index();
    int[] posts = descendants.posts();
    for (int position = 0; position < posts.length && index.isNode(posts[position]); position++) {
      int slot = marks.find(search.vertexOf(index.nodeAt(posts[position])));
      if (slot != Marks.UNMARKED) {
        addRange(position, position + 1, marks, slot);
      }
    }
  }

  private void findInDescendants(Marks marks) {
    lookups += marks.size();
    Dlist.Ranks ranks = descendants.ranks(lookups);
    int[] posts = descendants.posts();
    IntArrayList slots = new IntArrayList();
    IntArrayList froms = new IntArrayList();
    IntArrayList tos = new IntArrayList();
    for (int slot = 0; slot < marks.size(); slot++) {
      int from = ranks.rank(search.firstPost(marks.vertex(slot)));
      int lastPost = search.lastPost(marks.vertex(slot));
      if (from < posts.length && posts[from] <= lastPost) {
        slots.add(slot);
        froms.add(from);
        tos.add(ranks.rank(lastPost + 1));
      }
    }
    for (int hit : KeySort.order(froms.elements(), froms.size())) {
      addRange(froms.getInt(hit), tos.getInt(hit), marks, slots.getInt(hit));
    }
  }

  private void addRange(int from, int to, Marks marks, int slot) {
    for (int word = 0; word < batch.size(); word++) {
      batch.get(word).add(from, to, marks.word(slot, word));
    }
  }

  /** The ranges of 64 lanes: rising positions, each with the lanes that start or end one there. */
  private static final class Toggles {
    private final IntArrayList positions = new IntArrayList();
    private final LongArrayList changes = new LongArrayList();
    private final int[] counts = new int[Long.SIZE];
    private long open;
    private int end;

    /** Gives these lanes a range, which lies after all earlier ones. */
    void add(int from, int to, long lanes) {
      if (from > end) {
        change(end, 0);
      }
      change(from, lanes);
      end = to;
    }

    void finish() {
      change(end, 0);
    }

    private void change(int position, long lanes) {
      long changed = open ^ lanes;
      if (changed != 0) {
        positions.add(position);
        changes.add(changed);
        for (; changed != 0; changed &= changed - 1) {
          counts[Long.numberOfTrailingZeros(changed)]++;
        }
        open = lanes;
      }
    }

    /** Appends lanes to a table until it has {@code mostBounds}, and returns how many. */
    int appendTo(int fromLane, int toLane, long mostBounds, IntArrayList start, IntArrayList out) {
      int[] next = new int[Long.SIZE];
      int length = out.size();
      long wanted = 0;
      for (int lane = fromLane; lane < toLane && length < mostBounds; lane++) {
        wanted |= 1L << lane;
        next[lane] = length;
        length += counts[lane];
        start.add(length);
      }
      if (length > out.elements().length) {
        out.ensureCapacity(Math.max(length, out.size() + out.size() / 2));
      }
      out.size(length);
      int[] bounds = out.elements();
      for (int i = 0; i < changes.size(); i++) {
        int position = positions.getInt(i);
        for (long lanes = changes.getLong(i) & wanted; lanes != 0; lanes &= lanes - 1) {
          bounds[next[Long.numberOfTrailingZeros(lanes)]++] = position;
        }
      }
      return Long.bitCount(wanted);
    }
  }
}
