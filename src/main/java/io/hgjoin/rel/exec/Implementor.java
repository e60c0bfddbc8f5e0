package io.hgjoin.rel.exec;

import static java.util.Objects.requireNonNull;

import io.hgjoin.plan.PlannerOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/** What the operators of one tree share while it is compiled. Not thread-safe. */
public final class Implementor {
  private final SqlConformance conformance;
  private final Map<RelNode, Meter> meters;
  private long memory = Long.MAX_VALUE;
  private int threads = 1;
  private int shares;
  private int allowances;
  private Set<Object> slotsRead = new HashSet<>();
  private final Map<SqlOperator, Object> subQueries = new HashMap<>();

  /** Something compiled, and the slots of {@link QueryRun} on which its result depends. */
  public record Tracked<T>(T code, Set<Object> slots) {}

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

  /** Notes so many operators that take an allowance as they run, and no fixed share. */
  public void reserve(int count) {
    allowances += count;
  }

  /** Notes that what is being compiled reads a slot. */
  public void reads(Object slot) {
    slotsRead.add(slot);
  }

  /** Compiles something, and finds the slots that it reads, but for those that it fills itself. */
  public <T> Tracked<T> track(Supplier<T> compile, Object... filled) {
    Set<Object> outer = slotsRead;
    slotsRead = new HashSet<>();
    T code = compile.get();
    Arrays.stream(filled).forEach(slotsRead::remove);
    Tracked<T> tracked = new Tracked<>(code, Set.copyOf(slotsRead));
    slotsRead.addAll(outer);
    return tracked;
  }

  /**
   * Keeps a sub-query's compiled plan for the expressions that call it, which are compiled later.
   */
  public void define(SqlOperator subQuery, Object plan) {
    subQueries.put(subQuery, plan);
  }

  public <T> T planOf(SqlOperator subQuery, Class<T> type) {
    return type.cast(requireNonNull(subQueries.get(subQuery)));
  }

  /** Divides the memory evenly into shares. At least half of it is left if allowances need any. */
  public Executable finish(BatchSource root) {
    long share =
        memory / Math.max(1, shares + (allowances == 0 ? 0 : Math.max(shares, allowances)));
    return new Executable(root, memory, shares * share, share, threads);
  }
}
