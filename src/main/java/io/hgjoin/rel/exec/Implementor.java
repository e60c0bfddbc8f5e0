package io.hgjoin.rel.exec;

import io.hgjoin.plan.PlannerOptions;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/** What the operators of one tree share while it is compiled. Not thread-safe. */
public final class Implementor {
  private final SqlConformance conformance;
  private final Map<RelNode, Meter> meters;
  private long memory = Long.MAX_VALUE;
  private int threads = 1;
  private int shares;

  /** The meters are empty unless the plan is to be analyzed. */
  public Implementor(SqlConformance conformance, Map<RelNode, Meter> meters) {
    this.conformance = conformance;
    this.meters = meters;
  }

  public SqlConformance conformance() {
    return conformance;
  }

  public @Nullable Meter meter(RelNode operator) {
    return meters.get(operator);
  }

  /** Notes an operator that may hold so many intermediate results at once. */
  public void reserve(int count, PlannerOptions options) {
    shares += count;
    memory = Math.min(memory, options.memory());
    threads = Math.max(threads, options.threads());
  }

  /** Divides the memory evenly among the intermediate results. */
  public Executable finish(BatchSource root) {
    return new Executable(root, memory / Math.max(1, shares), threads);
  }
}
