package io.hgjoin.list;

import io.hgjoin.array.KeySort;
import io.hgjoin.index.GraphIndex;
import org.jspecify.annotations.Nullable;

/**
 * The descendants' side of a join: rows, sorted by the post-order numbers of their nodes.
 *
 * <p>So the rows in an interval are neighbours in the list. If the numbers are 2, 3, 7 and 9, the
 * interval from 3 to 8 is the <em>range</em> of positions [1, 3).
 */
public final class Dlist extends NodeList {
  private final int[] posts;
  private volatile @Nullable RankDirectory directory;

  private Dlist(int[] rows, int[] posts, int tableSize) {
    super(rows, tableSize);
    this.posts = posts;
  }

  /** Lists a table whose rows hold these keys (see {@code Axis}), leaving out the absent ones. */
  public static Dlist of(GraphIndex index, int[] keys) {
    int[] rows = new int[keys.length];
    int[] posts = new int[keys.length];
    int count = 0;
    for (int row = 0; row < keys.length; row++) {
      if (keys[row] != ABSENT) {
        rows[count] = row;
        posts[count++] = index.post(keys[row]);
      }
    }
    int[] order = KeySort.order(posts, count);
    return new Dlist(pick(rows, order), pick(posts, order), keys.length);
  }

  /** Lists a table of nodes whose rows are already known in post-order. */
  static Dlist inOrder(GraphIndex index, int[] nodes, int[] rows) {
    int[] posts = new int[rows.length];
    for (int position = 0; position < rows.length; position++) {
      posts[position] = index.post(nodes[rows[position]]);
    }
    return new Dlist(rows, posts, nodes.length);
  }

  /** The post-order number at each position. */
  public int[] posts() {
    return posts;
  }

  /**
   * Finds positions by number. A few look-ups search the list; enough of them to pay for it get a
   * directory that answers each at once.
   */
  public Ranks ranks(long lookups) {
    RankDirectory known = directory;
    if (known != null) {
      return known;
    }
    if (posts.length < 4 || 16L * lookups < RankDirectory.costOf(posts)) {
      return this::search;
    }
    known = new RankDirectory(posts);
    directory = known;
    return known;
  }

  private int search(int post) {
    int low = 0;
    int high = posts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (posts[middle] < post) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public Dlist select(int[] kept) {
    return select(kept, pick(rows(), kept), tableSize());
  }

  @Override
  Dlist select(int[] kept, int[] keptRows, int size) {
    return new Dlist(keptRows, pick(posts, kept), size);
  }

  /** Positions by number. */
  public interface Ranks {
    /** The first position whose number is at least {@code post}, or the list's size. */
    int rank(int post);
  }
}
