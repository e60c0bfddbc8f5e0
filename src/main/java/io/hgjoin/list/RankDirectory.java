package io.hgjoin.list;

import io.hgjoin.array.RankedBits;
import org.jspecify.annotations.Nullable;

/**
 * A bit for each number that a Dlist holds, with running counts, so that the position of any number
 * takes one population count. Immutable.
 */
public final class RankDirectory implements Dlist.Ranks {
  private final int first;
  private final int span;
  private final RankedBits held;

  /** The position of each distinct number; null where no number occurs twice. */
  private final int @Nullable [] positionOfDistinct;

  public RankDirectory(int[] posts) {
    first = posts[0];
    span = posts[posts.length - 1] - first + 1;
    held = new RankedBits(span);
    for (int post : posts) {
      held.add(post - first);
    }
    int distinct = held.count();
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
    int rank = held.rank(Math.min(Math.max(post - first, 0), span));
    return positionOfDistinct == null ? rank : positionOfDistinct[rank];
  }
}
