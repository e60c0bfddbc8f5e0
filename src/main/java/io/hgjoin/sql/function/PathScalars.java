package io.hgjoin.sql.function;

import static io.hgjoin.sql.function.Scalars.node;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.LabellingScope;
import io.hgjoin.search.pair.PairBatches;
import io.hgjoin.search.pair.ShortestPaths;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The functions that take edge types or may search, for one run of a statement: what generated code
 * calls for each row, and the searches for whole batches. Threads may share it.
 */
public final class PathScalars {
  private static final int MOST_TYPE_SETS = 8;

  /** Stands for the types of a call that names none. */
  public static final Object ALL_TYPES = new Object();

  private final GraphIndex index;
  private final long memory;
  private final Runnable checkpoint;
  private final Object2ObjectLinkedOpenHashMap<Object, ShortestPaths> byTypes =
      new Object2ObjectLinkedOpenHashMap<>();
  private final IdentityHashMap<ShortestPaths, PairBatches> batches = new IdentityHashMap<>();

  PathScalars(GraphIndex index, long memory, Runnable checkpoint) {
    this.index = index;
    this.memory = memory;
    this.checkpoint = checkpoint;
  }

  public @Nullable Boolean reaches(@Nullable Object a, @Nullable Object b, @Nullable Object types) {
    ShortestPaths paths = via(types);
    return (paths == null || a == null || b == null)
        ? null
        : paths.index().reaches(node(a), node(b));
  }

  public @Nullable Boolean linksTo(@Nullable Object a, @Nullable Object b, @Nullable Object types) {
    ShortestPaths paths = via(types);
    return (paths == null || a == null || b == null)
        ? null
        : paths.index().linksTo(node(a), node(b));
  }

  public @Nullable Boolean reachesWithin(
      @Nullable Object a, @Nullable Object b, @Nullable Object limit) {
    return reachesWithin(a, b, limit, ALL_TYPES);
  }

  public synchronized @Nullable Boolean reachesWithin(
      @Nullable Object a, @Nullable Object b, @Nullable Object limit, @Nullable Object types) {
    ShortestPaths paths = via(types);
    return (paths == null || a == null || b == null || limit == null)
        ? null
        : paths.distance(node(a), node(b), Axis.hopsOf(limit)) > 0;
  }

  public @Nullable Integer distance(@Nullable Object a, @Nullable Object b) {
    return distance(a, b, ALL_TYPES);
  }

  public synchronized @Nullable Integer distance(
      @Nullable Object a, @Nullable Object b, @Nullable Object types) {
    ShortestPaths paths = via(types);
    if (paths == null || a == null || b == null) {
      return null;
    }
    int distance = paths.distance(node(a), node(b), Axis.NO_LIMIT);
    return distance == 0 ? null : distance;
  }

  public @Nullable List<Integer> shortestPath(@Nullable Object a, @Nullable Object b) {
    return shortestPath(a, b, ALL_TYPES);
  }

  public synchronized @Nullable List<Integer> shortestPath(
      @Nullable Object a, @Nullable Object b, @Nullable Object types) {
    ShortestPaths paths = via(types);
    int[] path = (paths == null || a == null || b == null) ? null : paths.path(node(a), node(b));
    return path == null ? null : Arrays.stream(path).boxed().toList();
  }

  /**
   * The searches for batches of pairs, over some edge types; null where the array or one of its
   * elements is.
   */
  public synchronized @Nullable PairBatches batches(@Nullable Object types, int threads) {
    ShortestPaths paths = via(types);
    return paths == null
        ? null
        : batches.computeIfAbsent(
            paths, unused -> new PairBatches(paths.index(), paths.memory(), threads, checkpoint));
  }

  /** The searches over some edge types; null where the array or one of its elements is. */
  private synchronized @Nullable ShortestPaths via(@Nullable Object types) {
    ShortestPaths paths = types == null ? null : byTypes.getAndMoveToLast(types);
    if (types == null || paths != null) {
      return paths;
    }
    GraphIndex labelled = types.equals(ALL_TYPES) ? index : label(types);
    if (labelled == null) {
      return null;
    }
    if (byTypes.size() == MOST_TYPE_SETS) {
      batches.remove(byTypes.removeFirst());
    }
    // Most statements have one set. Each further one gets half of the memory that is left.
    paths = new ShortestPaths(labelled, memory >> (byTypes.size() + 1), checkpoint);
    byTypes.put(types, paths);
    return paths;
  }

  private @Nullable GraphIndex label(Object types) {
    if (!(types instanceof List<?> list)) {
      throw new HgJoinException(
          "'" + types + "' is not an array of edge types. Write ARRAY['type', ...].");
    }
    Set<String> names = new HashSet<>();
    for (Object name : list) {
      if (name == null) {
        return null;
      }
      names.add(name.toString());
    }
    return LabellingScope.run(checkpoint, () -> index.via(names));
  }
}
