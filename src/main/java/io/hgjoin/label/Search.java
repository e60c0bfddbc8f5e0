package io.hgjoin.label;

/**
 * Finds what many seeds are related to at once, where intervals cannot say. It walks over
 * <em>vertices</em>, each of which owns a range of post-order numbers. Not thread-safe.
 */
sealed interface Search permits ComponentSearch, HopSearch {
  /** How many vertices a search goes on from between two runs of its checkpoint. */
  int CHECKPOINT_EVERY = 4096;

  /** Which way edges are followed. */
  enum Direction {
    FORWARD,
    BACKWARD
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
