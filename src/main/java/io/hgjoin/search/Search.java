package io.hgjoin.search;

import io.hgjoin.index.Axis;
import io.hgjoin.list.Dlist;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds what many seeds are related to at once, where intervals cannot say. It walks over
 * <em>vertices</em>, each of which owns a range of post-order numbers. Not thread-safe.
 */
public sealed interface Search permits ComponentSearch, HopSearch {
  /** How many vertices a search goes on from between two runs of its checkpoint. */
  int CHECKPOINT_EVERY = 4096;

  /** Which way edges are followed. */
  enum Direction {
    FORWARD,
    BACKWARD
  }

  /** The search between two lists, for the keys that need one; null stands for all nodes. */
  static Search between(
      Axis axis, @Nullable Dlist ancestors, @Nullable Dlist descendants, Runnable checkpoint) {
    return axis.isLimited()
        ? new HopSearch(axis, ancestors, descendants, checkpoint)
        : new ComponentSearch(
            axis, Objects.requireNonNull(axis.index().labels().approximation()), checkpoint);
  }

  /** The most seeds that one {@link #run} takes. */
  int lanes();

  int vertexOf(int node);

  int firstPost(int vertex);

  int lastPost(int vertex);

  /**
   * Sets lane i of each vertex that seed i is related to, or backward, that is related to seed i.
   * The seeds are distinct vertices.
   *
   * @return the number of edges followed
   */
  long run(Direction direction, int[] seeds, Marks marks);
}
