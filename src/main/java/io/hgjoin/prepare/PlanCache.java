package io.hgjoin.prepare;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The plans that one connection used last. It never holds a result. Threads may share it. */
public final class PlanCache {
  private static final int MOST_PLANS = 128;

  private final Cache<Key, Plan> plans =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_PLANS).softValues().build();

  private record Key(@Nullable String schema, String sql) {}

  /** The plan of this text under this default schema, made by the planner if it is not kept. */
  public Plan get(@Nullable String schema, String sql, Supplier<Plan> planner) {
    Key key = new Key(schema, sql);
    Plan plan = plans.getIfPresent(key);
    if (plan == null) {
      plan = planner.get();
      if (plan.isShareable()) {
        plans.put(key, plan);
      }
    }
    return plan;
  }
}
