package io.hgjoin.index;

import io.hgjoin.array.Ints;
import io.hgjoin.graph.Graph;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Approximation;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.label.Labels;
import io.hgjoin.label.Labels.Verdict;
import io.hgjoin.label.build.Labeller;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A graph with its labels, which say whether one node reaches another. Threads may share it. */
public final class GraphIndex {

  /** Past so many, a binary search of the reversed edges beats reading a node's own. */
  private static final int FEW_EDGES = 64;

  private final Graph graph;
  private final Labels labels;
  private final int nodeCount;
  private final Adjacency successors;
  private final @Nullable Orders savedOrders;
  private final ViaCache via;
  private final Pool<MeetingSearch> meetings;
  private final ConcurrentMap<Class<?>, Object> derived = new ConcurrentHashMap<>();
  private volatile @Nullable Adjacency predecessors;
  private volatile @Nullable Ints nodesByPost;

  private GraphIndex(Graph graph, Labels labels, @Nullable Orders savedOrders, ViaCache via) {
    this.graph = graph;
    this.labels = labels;
    this.nodeCount = graph.nodeCount();
    this.successors = new Adjacency(graph.edgeOffsets(), graph.edgeTargets());
    this.savedOrders = savedOrders;
    this.via = via;
    this.meetings =
        new Pool<>(() -> new MeetingSearch(labels, Objects.requireNonNull(labels.approximation())));
    if (savedOrders != null) {
      predecessors = savedOrders.predecessors();
      nodesByPost = savedOrders.nodesByPost();
    }
  }

  /** Labels a graph within the default budget. */
  public static GraphIndex of(Graph graph) {
    return of(graph, LabelBudget.DEFAULT);
  }

  /** Labels a graph within a budget, which each {@link #via} index then has too. */
  public static GraphIndex of(Graph graph, LabelBudget budget) {
    return of(graph, budget, () -> {});
  }

  /** The same, where a checkpoint may throw to stop it. */
  public static GraphIndex of(Graph graph, LabelBudget budget, Runnable checkpoint) {
    Labels labels = Labeller.label(graph, budget, checkpoint);
    return new GraphIndex(graph, labels, null, new ViaCache(graph, budget, Map.of()));
  }

  /**
   * Puts a saved index together again.
   *
   * @param via the saved indexes over some edge types, by the numbers of those types
   * @param budget the budget of any other such index
   */
  public static GraphIndex restore(
      Graph graph, Labels labels, Orders orders, Map<BitSet, GraphIndex> via, LabelBudget budget) {
    return new GraphIndex(graph, labels, orders, new ViaCache(graph, budget, via));
  }

  public Graph graph() {
    return graph;
  }

  public Labels labels() {
    return labels;
  }

  /**
   * The index of the same nodes and tags with just the edges of these types, labelled on first use.
   * It numbers the nodes in a post-order of its own. A type that the graph lacks is an error.
   */
  public GraphIndex via(Set<String> types) {
    BitSet numbers = edgeTypeNumbers(types);
    return numbers.cardinality() == graph.edgeTypeNames().size() ? this : via.get(numbers);
  }

  /** The places of these types in {@link Graph#edgeTypeNames}, or the error of {@link #via}. */
  public BitSet edgeTypeNumbers(Set<String> types) {
    return ViaCache.resolve(graph, types);
  }

  /** The {@link #via} indexes that came from a file, by their {@link #edgeTypeNumbers}. */
  public Map<BitSet, GraphIndex> savedVia() {
    return via.saved();
  }

  /** Whether the other index is of the same graph, perhaps over other edge types. */
  public boolean hasSameNodes(GraphIndex other) {
    return graph.tagOf().equals(other.graph.tagOf());
  }

  public boolean isNode(long number) {
    return number >= 0 && number < nodeCount;
  }

  /** Whether a path of one or more edges leads from a to b; false where either is no node. */
  public boolean reaches(long a, long b) {
    Verdict verdict = verdict(a, b);
    if (verdict != Verdict.MAYBE) {
      return verdict == Verdict.YES;
    }
    MeetingSearch search = meetings.take();
    boolean found =
        search.connects(labels.component().get((int) a), labels.component().get((int) b));
    meetings.giveBack(search);
    return found;
  }

  /** False only where a does not reach b. It never searches, so it can prune a search. */
  public boolean mayReach(long a, long b) {
    return verdict(a, b) != Verdict.NO;
  }

  private Verdict verdict(long a, long b) {
    if (!isNode(a) || !isNode(b)) {
      return Verdict.NO;
    }
    int source = labels.component().get((int) a);
    if (labels.approximation() != null) {
      int target = labels.component().get((int) b);
      if (source <= target) {
        return source == target && labels.isCyclic(source) ? Verdict.YES : Verdict.NO;
      }
    }
    return labels.verdict(source, labels.post().get((int) b));
  }

  /** Whether an edge leads from a to b; false where either is no node. */
  public boolean linksTo(long a, long b) {
    if (!isNode(a) || !isNode(b)) {
      return false;
    }
    if (successors.degree((int) a) > FEW_EDGES) {
      return mayReach(a, b) && predecessors().hasSorted((int) b, (int) a);
    }
    Ints targets = successors.targets();
    for (int e = successors.from((int) a), end = successors.to((int) a); e < end; e++) {
      if (targets.get(e) == b) {
        return true;
      }
    }
    return false;
  }

  /** The post-order number of a node, or of any other key (see {@link Axis}). */
  public int post(int key) {
    return key < nodeCount ? labels.post().get(key) : key;
  }

  /** The node that has this post-order number. */
  public int nodeAt(int post) {
    return nodesByPost().get(post);
  }

  Ints nodesByPost() {
    Ints known = nodesByPost;
    if (known == null) {
      int[] nodes = new int[nodeCount];
      for (int node = 0; node < nodeCount; node++) {
        nodes[labels.post().get(node)] = node;
      }
      known = Ints.of(nodes);
      nodesByPost = known;
    }
    return known;
  }

  /** The graph's edges; a position in them is the edge's row. */
  public Adjacency successors() {
    return successors;
  }

  /** The graph's edges reversed, built on first use. */
  public Adjacency predecessors() {
    Adjacency known = predecessors;
    return known != null ? known : reverseEdges();
  }

  private synchronized Adjacency reverseEdges() {
    Adjacency known = predecessors;
    if (known == null) {
      known = successors.reversed();
      predecessors = known;
    }
    return known;
  }

  public Axis reach() {
    return new Axis(this, Relation.REACHES);
  }

  public Axis link() {
    return new Axis(this, Relation.LINKS_TO);
  }

  public int componentCount() {
    return labels.labelStart().size() - 1;
  }

  /** The number of components whose label is approximate: 0 for a graph that fits its budget. */
  public int approximateCount() {
    Approximation approximation = labels.approximation();
    return approximation == null ? 0 : approximation.approximateCount();
  }

  /** A line for the user on what the budget has done; empty for a graph that fits it. */
  public Optional<String> budgetNote() {
    if (labels.approximation() == null) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The label budget of %,d bytes applies: %,d of %,d labels are approximate. Answers stay exact; a larger labelBudget can make them faster.",
            labels.budget(),
            approximateCount(),
            componentCount()));
  }

  /** The number of intervals over all components. */
  public long intervalCount() {
    return labels.bounds().size() / 2;
  }

  /** The size of the intervals, which the budget bounds. */
  public long indexBytes() {
    return (long) Integer.BYTES * labels.bounds().size();
  }

  public int labelSize(int node) {
    return labels.size(labels.component().get(node));
  }

  public @Nullable Orders savedOrders() {
    return savedOrders;
  }

  /**
   * The one instance of a type that is kept with this index, such as its lists, made on first use.
   */
  public <T> T derived(Class<T> type, Function<GraphIndex, T> factory) {
    return type.cast(derived.computeIfAbsent(type, unused -> factory.apply(this)));
  }
}
