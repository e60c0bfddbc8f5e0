package io.hgjoin.sql.function;

import com.google.common.cache.CacheBuilder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.apache.calcite.DataContext;

/**
 * The searches that the rows of one run of a statement share, for each graph that it asks. Threads
 * may share it.
 */
public final class Searches {
  /** The name under which a run's {@link DataContext} may hold them, so that they end with it. */
  public static final String VARIABLE = "hgjoin.searches";

  /** The stock driver makes a context for each run, but has no place in it for ours. */
  private static final ConcurrentMap<DataContext, Searches> BY_CONTEXT =
      CacheBuilder.newBuilder().weakKeys().softValues().<DataContext, Searches>build().asMap();

  private final Map<Scalars, PathScalars> byGraph = new ConcurrentHashMap<>();

  /** Those of a context's run. One with no cancel flag may outlive any run, and shares nothing. */
  public static Searches of(DataContext context) {
    if (context.get(VARIABLE) instanceof Searches own) {
      return own;
    }
    if (context.get(DataContext.Variable.CANCEL_FLAG.camelName) == null) {
      return new Searches();
    }
    Searches known = BY_CONTEXT.get(context);
    return known != null ? known : BY_CONTEXT.computeIfAbsent(context, unused -> new Searches());
  }

  PathScalars on(Scalars graph, DataContext context) {
    PathScalars known = byGraph.get(graph);
    return known != null
        ? known
        : byGraph.computeIfAbsent(
            graph,
            unused -> new PathScalars(graph.index(), graph.memory(), new Checkpoint(context)));
  }
}
