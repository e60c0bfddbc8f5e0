package io.hgjoin.search;

import io.hgjoin.index.Frontier;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Pool;

/** The scratch sets of one index's searches. None is allocated before its first use. */
public record SearchSpace(Pool<Marks> marks, Pool<Frontier> frontiers) {
  public static SearchSpace of(GraphIndex index) {
    return index.derived(SearchSpace.class, SearchSpace::allocate);
  }

  private static SearchSpace allocate(GraphIndex index) {
    return new SearchSpace(
        new Pool<>(() -> new Marks(index.graph().nodeCount())),
        new Pool<>(() -> new Frontier(index.labels().labelStart().size())));
  }
}
