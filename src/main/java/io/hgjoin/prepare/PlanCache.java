package io.hgjoin.prepare;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.hgjoin.index.GraphIndex;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.tools.Program;
import org.apache.calcite.util.Holder;
import org.jspecify.annotations.Nullable;

/**
 * The plans that the connections to one version of a graph used last. A plan names the graph's
 * nodes and labels, so the cache is kept with the index and ends with it. It never holds a result.
 * Threads may share it.
 */
public final class PlanCache {
  private static final int MOST_PLANS = 512;

  private final Cache<Key, Plan> plans =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_PLANS).softValues().build();

  /**
   * All that a plan depends on besides the graph.
   *
   * @param settings the connection's keys
   * @param zone the connection's, which is the JVM's where no key names one
   */
  public record Key(
      Map<String, String> settings, String zone, @Nullable String schema, String sql) {}

  private PlanCache() {}

  public static PlanCache of(GraphIndex index) {
    return index.derived(PlanCache.class, unused -> new PlanCache());
  }

  /** The plan with this key, made by the planner if it is not kept. */
  public Plan get(Key key, Supplier<Plan> planner) {
    if (hasOwnProgram()) {
      return planner.get();
    }
    Plan plan = plans.getIfPresent(key);
    if (plan == null) {
      plan = planner.get();
      if (plan.isShareable()) {
        plans.put(key, plan);
      }
    }
    return plan;
  }

  /** A caller who swaps Calcite's program wants its plans, and no other caller does. */
  private static boolean hasOwnProgram() {
    Holder<@Nullable Program> chosen = Holder.empty();
    Hook.PROGRAM.run(chosen);
    return chosen.get() != null;
  }
}
