package io.hgjoin.search.pair;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Distances and shortest paths for the batches of pairs of one query. In a graph with {@link
 * Layers} a distance takes no search. Otherwise the pairs are {@linkplain PairGroups grouped} by
 * one end, and the groups are dealt out to a {@link GroupSearch} for each of the query's threads. A
 * root always goes to the same one, which may still have its search. Threads may share it.
 */
public final class PairBatches {
  /** Each searcher may hold some bytes for every node, so there are only a few. */
  private static final int MOST_SEARCHERS = 8;

  /** The work, in edges, that is worth waking another thread for. */
  private static final long SHARED_WORK = 1 << 14;

  /** What a pair is taken to cost before any has been seen. */
  private static final long FIRST_WORK = 1 << 10;

  /** Layers take a pass over the graph, which a pair pays for so many nodes of. */
  private static final long NODES_PER_PAIR = 1 << 12;

  /** For so many, it is always paid. */
  private static final long FEW_NODES = 1 << 20;

  private final GraphIndex index;
  private final List<GroupSearch> searchers = new ArrayList<>();
  private final AtomicLong pairs = new AtomicLong();
  private final AtomicLong work = new AtomicLong();

  /** It keeps about so many bytes between batches. */
  public PairBatches(GraphIndex index, long memory, int threads, Runnable checkpoint) {
    this.index = index;
    int count = Math.min(threads, MOST_SEARCHERS);
    while (searchers.size() < count) {
      searchers.add(new GroupSearch(index, memory / count, checkpoint));
    }
  }

  public GraphIndex index() {
    return index;
  }

  /**
   * For each of the first pairs, the edges on a shortest path; 0 where none is within the pair's
   * limit. All ends have to be nodes.
   */
  public int[] distances(
      int[] sources, int[] targets, int[] limits, int size, Workspace workspace) {
    int[] distances = new int[size];
    boolean isPaid = index.graph().nodeCount() <= FEW_NODES + NODES_PER_PAIR * (pairs.get() + size);
    int[] layers = isPaid ? Layers.of(index) : null;
    if (layers == null) {
      PairGroups groups = PairGroups.of(sources, targets, size);
      deal(
          groups,
          size,
          workspace,
          (searcher, group) -> searcher.distances(groups, group, limits, distances));
      return distances;
    }
    pairs.addAndGet(size);
    for (int pair = 0; pair < size; pair++) {
      if (pair % 256 == 0) {
        workspace.checkpoint();
      }
      int gap = layers[targets[pair]] - layers[sources[pair]];
      if (gap > 0 && gap <= limits[pair] && index.reaches(sources[pair], targets[pair])) {
        distances[pair] = gap;
      }
    }
    return distances;
  }

  /** Likewise the nodes of each pair's {@linkplain ShortestPaths#path path}, or null. */
  public int[] @Nullable [] paths(int[] sources, int[] targets, int size, Workspace workspace) {
    int[] @Nullable [] paths = new int[size][];
    PairGroups groups = PairGroups.of(sources, targets, size);
    deal(
        groups,
        size,
        workspace,
        (searcher, group) -> {
          for (int place = groups.starts()[group]; place < groups.starts()[group + 1]; place++) {
            int pair = groups.pair(place);
            paths[pair] = searcher.pairs().path(sources[pair], targets[pair]);
          }
        });
    return paths;
  }

  /** What all its searches have done, in edges. */
  long work() {
    return work.get();
  }

  private void deal(
      PairGroups groups, int size, Workspace workspace, ObjIntConsumer<GroupSearch> answer) {
    long earlier = pairs.getAndAdd(size);
    double expected = size * (earlier == 0 ? FIRST_WORK : (double) work.get() / earlier);
    boolean shares = groups.count() > 1 && expected >= SHARED_WORK;
    List<Task<Long>> tasks = new ArrayList<>();
    for (int i = 0; i < searchers.size(); i++) {
      int number = i;
      tasks.add(workspace.task(() -> answerShare(number, groups, answer), shares && i > 0));
    }
    tasks.forEach(Task::run);
    tasks.forEach(task -> work.addAndGet(task.get()));
  }

  /** Answers one searcher's groups, and gives the work that this took. */
  private long answerShare(int number, PairGroups groups, ObjIntConsumer<GroupSearch> answer) {
    GroupSearch searcher = searchers.get(number);
    synchronized (searcher) {
      long before = searcher.work();
      for (int group = 0; group < groups.count(); group++) {
        if (Math.floorMod(HashCommon.mix(groups.root(group)), searchers.size()) == number) {
          answer.accept(searcher, group);
        }
      }
      return searcher.work() - before;
    }
  }
}
