package io.hgjoin.sql.function;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.jspecify.annotations.Nullable;

/**
 * A graph's functions for one row at a time: what generated code calls where no join applies.
 * Threads may share it.
 *
 * <p>Calcite also compiles such code where it has no schema at hand, as when it folds constants. So
 * the code finds its graph by a constant key, in a registry that does not keep graphs alive.
 */
public final class Scalars {
  private static final Map<Long, WeakReference<Scalars>> REGISTRY = new ConcurrentHashMap<>();
  private static final AtomicLong KEYS = new AtomicLong();
  private static final long NO_NODE = -1;

  private final long key = KEYS.incrementAndGet();
  private final GraphIndex index;
  private final long memory;

  private Scalars(GraphIndex index, long memory) {
    this.index = index;
    this.memory = memory;
  }

  static Scalars register(GraphIndex index, long memory) {
    REGISTRY.values().removeIf(reference -> reference.get() == null);
    Scalars scalars = new Scalars(index, memory);
    REGISTRY.put(scalars.key, new WeakReference<>(scalars));
    return scalars;
  }

  /** What {@link #expression} calls. */
  public static Scalars find(long key) {
    WeakReference<Scalars> reference = REGISTRY.get(key);
    Scalars scalars = reference == null ? null : reference.get();
    if (scalars == null) {
      throw new HgJoinException("The graph of this plan is closed. Prepare the statement again.");
    }
    return scalars;
  }

  GraphIndex index() {
    return index;
  }

  /** The bytes that one run may keep of its searches. */
  long memory() {
    return memory;
  }

  /** This object, in generated code. */
  Expression expression() {
    return Expressions.call(Scalars.class, "find", Expressions.constant(key));
  }

  /** The functions whose rows share work, for the run of this context. */
  public PathScalars paths(DataContext context) {
    return Searches.of(context).on(this, context);
  }

  public @Nullable Boolean reaches(@Nullable Object a, @Nullable Object b) {
    return (a == null || b == null) ? null : index.reaches(node(a), node(b));
  }

  public @Nullable Boolean linksTo(@Nullable Object a, @Nullable Object b) {
    return (a == null || b == null) ? null : index.linksTo(node(a), node(b));
  }

  public @Nullable Integer nodeOf(@Nullable Object id) {
    if (id == null) {
      return null;
    }
    int[] nodes = nodesWithId(id);
    if (nodes.length > 1) {
      throw ambiguous(id, nodes);
    }
    return nodes.length == 0 ? null : nodes[0];
  }

  public @Nullable Integer nodeOf(@Nullable Object tag, @Nullable Object id) {
    if (tag == null || id == null) {
      return null;
    }
    int[] nodes =
        Arrays.stream(nodesWithId(id)).filter(node -> tagOf(node).equals(tag.toString())).toArray();
    if (nodes.length > 1) {
      throw ambiguous(id, nodes);
    }
    return nodes.length == 0 ? null : nodes[0];
  }

  /** An operand as a node's number; one with a fraction, or past a long, is the number of none. */
  public static long node(Object operand) {
    if (operand instanceof Integer || operand instanceof Long) {
      return ((Number) operand).longValue();
    }
    if (!(operand instanceof Number number)) {
      throw new HgJoinException(
          "'" + operand + "' is not a node's number. For the node with an id, use NODE_OF(id).");
    }
    int whole = number.intValue();
    boolean exact =
        number instanceof BigDecimal decimal
            ? decimal.compareTo(BigDecimal.valueOf(whole)) == 0
            : number.doubleValue() == whole;
    return exact ? whole : NO_NODE;
  }

  /** A number names the id that spells it; failing that, 7.0 names the id 7. */
  private int[] nodesWithId(Object id) {
    Graph graph = index.graph();
    int[] nodes = graph.nodesWithId(id.toString());
    if (nodes.length == 0 && id instanceof Number number && Double.isFinite(number.doubleValue())) {
      return graph.nodesWithId(new BigDecimal(id.toString()).stripTrailingZeros().toPlainString());
    }
    return nodes;
  }

  private String tagOf(int node) {
    return index.graph().tags().get(index.graph().tagOf().get(node)).name();
  }

  private HgJoinException ambiguous(Object id, int[] nodes) {
    String tags =
        Arrays.stream(nodes)
            .mapToObj(this::tagOf)
            .distinct()
            .limit(5)
            .collect(Collectors.joining(", "));
    String first = tagOf(nodes[0]);
    String wayOut =
        tags.equals(first)
            ? "Select the one you mean from its table."
            : "Name the tag: NODE_OF('" + first + "', '" + id + "').";
    return new HgJoinException(
        "The id '%s' is ambiguous: %d nodes have it (%s). %s"
            .formatted(id, nodes.length, tags, wayOut));
  }
}
