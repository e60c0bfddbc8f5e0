package io.hgjoin.search.pair;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.search.Search.Direction;

/**
 * A shortest path between two nodes, by a search from both. The side with less to read takes the
 * next level, and the labels keep both off the nodes that lie on no such path. Not thread-safe.
 */
public final class PairSearch {
  private final SearchTree forward;
  private final SearchTree backward;

  PairSearch(GraphIndex index, int a, int b, Runnable checkpoint) {
    forward =
        new SearchTree(
            index, a, Direction.FORWARD, node -> node == b || index.mayReach(node, b), checkpoint);
    backward =
        new SearchTree(
            index, b, Direction.BACKWARD, node -> node == a || index.mayReach(a, node), checkpoint);
  }

  /** Searches, once, for a path of 1 to {@code mostHops} edges; gives its length, or else 0. */
  int run(int mostHops) {
    long forwardWork = forward.levelWork();
    long backwardWork = backward.levelWork();
    while (length() < mostHops && !forward.isComplete() && !backward.isComplete()) {
      boolean met;
      if (forwardWork <= backwardWork) {
        met = advance(forward, backward);
        forwardWork = forward.levelWork();
      } else {
        met = advance(backward, forward);
        backwardWork = backward.levelWork();
      }
      if (met) {
        return length();
      }
    }
    return 0;
  }

  /** The path that {@link #run} found, with both ends. */
  int[] path() {
    int[] path = new int[length() + 1];
    int middle = meeting(forward, backward);
    forward.trace(middle, forward.depth(), path);
    backward.trace(middle, backward.depth(), path);
    return path;
  }

  long work() {
    return forward.work() + backward.work();
  }

  private int length() {
    return forward.depth() + backward.depth();
  }

  private static boolean advance(SearchTree side, SearchTree other) {
    side.finishLevel();
    return meeting(side, other) >= 0;
  }

  /** No shorter path was found before, so the two can meet only on their last levels. */
  private static int meeting(SearchTree side, SearchTree other) {
    return side.firstOfLevel(
        node -> other.depth() == 0 ? node == other.root() : other.depthOf(node) > 0);
  }
}
