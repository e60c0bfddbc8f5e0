package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.resource.Workspace;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a compiled plan: its parameters, its workspace, and what it has to close.
 *
 * <p>A part of a plan that runs many times, such as a recursion's step, runs each time in an inner
 * <em>scope</em>, which fills one <em>slot</em> with that time's rows. What does not read the slot
 * is kept in a scope further out, and so is computed once.
 */
public final class QueryRun implements AutoCloseable {
  /** The slot that a scope with further parameters fills. */
  public static final Object PARAMETERS = new Object();

  private final DataContext context;
  private final Workspace workspace;
  private final Queue<Enumerator<?>> inputs;
  private final @Nullable Filling filling;
  private @Nullable IdentityHashMap<Object, Object> kept;

  private record Filling(QueryRun outer, Object slot, Batch rows) {}

  QueryRun(DataContext context, Workspace workspace) {
    this.context = context;
    this.workspace = workspace;
    inputs = new ConcurrentLinkedQueue<>();
    filling = null;
  }

  private QueryRun(Filling filling, DataContext context) {
    this.context = context;
    this.workspace = filling.outer().workspace;
    this.inputs = filling.outer().inputs;
    this.filling = filling;
  }

  public DataContext context() {
    return context;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** An inner scope in which a slot holds these rows. */
  public QueryRun filling(Object slot, Batch rows) {
    return new QueryRun(new Filling(this, slot, rows), context);
  }

  /** An inner scope whose context has these further variables. */
  public QueryRun withParameters(Map<String, @Nullable Object> values) {
    return new QueryRun(
        new Filling(this, PARAMETERS, Batch.nulls(1, 0)), new InnerContext(context, values));
  }

  /** The rows in a slot. */
  public Batch rowsIn(Object slot) {
    Filling found = home(Set.of(slot)).filling;
    if (found == null) {
      throw new HgJoinException(
          "A recursive query cannot name itself inside MATCH_RECOGNIZE, TABLESAMPLE or an ASOF join.");
    }
    return found.rows();
  }

  /**
   * What is made once for each filling of the slots that it reads. Threads that ask at once may
   * each make it.
   */
  @SuppressWarnings("unchecked") // Each key is used with one type.
  public <T> T keep(Object key, Set<Object> slots, Function<QueryRun, T> make) {
    QueryRun home = home(slots);
    T value = (T) home.find(key);
    if (value == null) {
      value = make.apply(home);
      home.put(key, value);
    }
    return value;
  }

  private synchronized @Nullable Object find(Object key) {
    return kept == null ? null : kept.get(key);
  }

  private synchronized void put(Object key, Object value) {
    if (kept == null) {
      kept = new IdentityHashMap<>(2);
    }
    kept.put(key, value);
  }

  /** The same for what is used once in a scope, and so is worth keeping only in one further out. */
  public <T> T reuse(Object key, Set<Object> slots, Function<QueryRun, T> make) {
    return outlasts(slots) ? keep(key, slots, make) : make.apply(this);
  }

  /** Whether what reads only these slots stays the same for longer than this scope lasts. */
  public boolean outlasts(Set<Object> slots) {
    return !home(slots).equals(this);
  }

  private QueryRun home(Set<Object> slots) {
    return filling == null || slots.contains(filling.slot()) ? this : filling.outer().home(slots);
  }

  void closeLater(Enumerator<?> input) {
    inputs.add(input);
  }

  void closeNow(Enumerator<?> input) {
    if (inputs.remove(input)) {
      input.close();
    }
  }

  @Override
  public void close() {
    try (workspace) {
      for (Enumerator<?> input = inputs.poll(); input != null; input = inputs.poll()) {
        input.close();
      }
    }
  }
}
