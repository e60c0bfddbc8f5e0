package io.hgjoin.prepare;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The plans of one statement for the values that its {@link TypeParameters} had last. Threads may
 * share it.
 */
public final class Replanning {
  private static final int MOST_PLANS = 16;

  private final Set<Integer> parameters;
  private final Cache<Map<Integer, Object>, Plan> plans =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_PLANS).softValues().build();

  Replanning(Set<Integer> parameters) {
    this.parameters = Set.copyOf(parameters);
  }

  /**
   * The plan for a run, made by the planner if it is not kept.
   *
   * @param values gives a parameter's value, by its number from 0
   */
  public Plan get(
      IntFunction<@Nullable Object> values, Function<Map<Integer, Object>, Plan> planner) {
    Map<Integer, Object> types = new HashMap<>();
    for (int parameter : parameters) {
      Object value = values.apply(parameter);
      if (value != null) {
        types.put(parameter, value);
      }
    }
    Plan plan = plans.getIfPresent(types);
    if (plan == null) {
      plan = planner.apply(types);
      plans.put(types, plan);
    }
    return plan;
  }
}
