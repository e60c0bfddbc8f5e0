package io.hgjoin.join.aggregate;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for each row of a vertex, the aggregate over the matches of a connected pattern that hold
 * it, without listing those matches.
 *
 * <p>The pattern falls into branches at that vertex. Their matches are independent, so their counts
 * multiply: in b ← a → c, a row of a that reaches 3 rows of b and 4 of c is in 12 matches.
 *
 * <p>A branch starts with a single edge ({@link EdgeMessage}) or with a biconnected block ({@link
 * CycleMessage}), and further branches hang off that. Each is walked once, from the leaves inward.
 */
public final class PatternWalk {
  /** What is to be aggregated: a tally of one vertex's rows. */
  record Seed(int vertex, Tally tally) {}

  private record Branch(int root, long edges) {}

  private final List<Edge> edges;
  private final List<Vertex> inputs;
  private final LongFunction<List<Piece>> planner;
  private final Workspace workspace;
  private final Map<Branch, Counts> counted = new HashMap<>();

  /** A walk that asks the planner for the pieces of each set of edges that has a cycle. */
  public PatternWalk(
      List<Edge> edges,
      List<Vertex> inputs,
      LongFunction<List<Piece>> planner,
      Workspace workspace) {
    this.edges = edges;
    this.inputs = inputs;
    this.planner = planner;
    this.workspace = workspace;
  }

  /**
   * The rows of a vertex that are in some match, or those that are in none: a semi- or anti-join.
   */
  public int[] rows(int vertex, boolean matched) {
    Counts counts = counts(vertex);
    return IntStream.range(0, counts.size())
        .filter(row -> counts.isEmpty(row) != matched)
        .toArray();
  }

  List<Edge> edges() {
    return edges;
  }

  Vertex input(int vertex) {
    return inputs.get(vertex);
  }

  Workspace workspace() {
    return workspace;
  }

  /** The number of matches that hold each row. */
  Counts counts(int vertex) {
    return (Counts) walk(vertex, allEdges(), null);
  }

  /** For each row, the sum of the seed over the matches that hold it. */
  Tally carry(Seed seed, int vertex) {
    return walk(vertex, allEdges(), seed);
  }

  /** As {@link #carry}, across one edge alone. */
  Tally carryAcross(Edge edge, Seed seed) {
    return EdgeMessage.across(edge, seed.vertex(), seed.tally(), inputs, workspace);
  }

  /** Whether an edge is the only way from one of its ends to the other. */
  boolean isBridge(int edge) {
    long others = allEdges() & ~(1L << edge);
    long ends = edges.get(edge).vertices();
    long side = Edge.connected(edges, others, Long.lowestOneBit(ends), 0);
    return (Edge.vertices(edges, side) & Long.highestOneBit(ends)) == 0;
  }

  private long allEdges() {
    return (1L << edges.size()) - 1;
  }

  private Tally walk(int root, long set, @Nullable Seed seed) {
    Tally carried = seed != null && seed.vertex() == root ? seed.tally() : null;
    Counts factor = null;
    for (long rest = set; rest != 0; ) {
      long first = Long.lowestOneBit(rest);
      long branch = first | Edge.connected(edges, rest, Edge.vertices(edges, first), 1L << root);
      rest &= ~branch;
      if (seed != null && seed.vertex() != root && holds(branch, seed.vertex())) {
        carried = message(root, branch, seed);
      } else {
        Counts counts = count(new Branch(root, branch));
        factor = factor == null ? counts : (Counts) factor.times(counts);
      }
    }
    if (carried == null) {
      return factor == null ? Counts.ones(inputs.get(root).table().size()) : factor;
    }
    return factor == null ? carried : carried.times(factor);
  }

  private boolean holds(long set, int vertex) {
    return (Edge.vertices(edges, set) & 1L << vertex) != 0;
  }

  private Counts count(Branch branch) {
    Counts counts = counted.get(branch);
    if (counts == null) {
      counts = (Counts) message(branch.root(), branch.edges(), null);
      counted.put(branch, counts);
    }
    return counts;
  }

  private Tally message(int root, long branch, @Nullable Seed seed) {
    long[] hanging = new long[inputs.size()];
    long block = branch;
    for (int v : Edge.members(Edge.vertices(edges, branch) & ~(1L << root))) {
      hanging[v] = branch & ~Edge.connected(edges, branch, 1L << root, 1L << v);
      block &= ~hanging[v];
    }
    int[] others = Edge.members(Edge.vertices(edges, block) & ~(1L << root));
    int source = others[0];
    List<Tally> tallies = new ArrayList<>(inputs.size());
    inputs.forEach(unused -> tallies.add(new Counts(0)));
    for (int v : others) {
      boolean seeded = seed != null && (seed.vertex() == v || holds(hanging[v], seed.vertex()));
      source = seeded ? v : source;
      tallies.set(v, walk(v, hanging[v], seeded ? seed : null));
    }
    List<Edge> inBlock = Arrays.stream(Edge.members(block)).mapToObj(edges::get).toList();
    if (inBlock.size() == 1) {
      return carryAcross(inBlock.get(0), new Seed(source, tallies.get(source)));
    }
    tallies.set(root, Counts.ones(inputs.get(root).table().size()));
    return new CycleMessage(inBlock, planner.apply(block), inputs, tallies, source, root, workspace)
        .run();
  }
}
