package io.hgjoin.label;

import org.jspecify.annotations.Nullable;

/**
 * A bit for each number that a Dlist holds, with running counts, so that the position of any number
 * takes one population count. Immutable.
 */
final class RankDirectory implements Dlist.Ranks {
  private final int first;
  private final int span;
  private final long[] words;
  private final int[] distinctBefore;

  /** The position of each distinct number; null where no number occurs twice. */
  private final int @Nullable [] positionOfDistinct;

  RankDirectory(int[] posts) {
    first = posts[0];
    span = posts[posts.length - 1] - first + 1;
    words = new long[span / 64 + 1];
    for (int post : posts) {
      words[(post - first) >>> 6] |= 1L << (post - first);
    }
    distinctBefore = new int[words.length];
    int distinct = 0;
    for (int w = 0; w < words.length; w++) {
      distinctBefore[w] = distinct;
      distinct += Long.bitCount(words[w]);
    }
    positionOfDistinct = distinct == posts.length ? null : firstPositions(posts, distinct);
  }

  /** Roughly the steps that building one takes. */
  static long costOf(int[] posts) {
    return (long) posts.length + (posts[posts.length - 1] - posts[0]) / 64;
  }

  private static int[] firstPositions(int[] posts, int distinct) {
    int[] positions = new int[distinct + 1];
    int next = 1;
    for (int position = 1; position < posts.length; position++) {
      if (posts[position] != posts[position - 1]) {
        positions[next++] = position;
      }
    }
    positions[distinct] = posts.length;
    return positions;
  }

  @Override
  public int rank(int post) {
    int bit = Math.min(Math.max(post - first, 0), span);
    int rank = distinctBefore[bit >>> 6] + Long.bitCount(words[bit >>> 6] & ((1L << bit) - 1));
    return positionOfDistinct == null ? rank : positionOfDistinct[rank];
  }
}
