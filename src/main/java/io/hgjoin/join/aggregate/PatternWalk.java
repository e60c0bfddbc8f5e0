package io.hgjoin.join.aggregate;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.message.CycleMessage;
import io.hgjoin.join.message.CyclePlanner;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for each row of a vertex, the aggregate over the matches of a connected pattern that hold
 * it, without listing those matches.
 *
 * <p>The pattern falls into branches at that vertex. Their matches are independent, so their counts
 * multiply: in b ← a → c, a row of a that reaches 3 rows of b and 4 of c is in 12 matches.
 *
 * <p>A branch starts with a {@link Bridge} or with a larger biconnected block ({@link
 * CycleMessage}), and further branches hang off that. Each is walked once, from the leaves inward.
 */
public final class PatternWalk {
  /** What is to be aggregated: a tally of one vertex's rows. */
  record Seed(int vertex, Tally tally) {}

  /** Unless it is {@code exact}, its counts only tell whether there is a match. */
  private record Branch(int root, long edges, boolean exact) {}

  /** A vertex narrows a neighbour that has this many times its rows. */
  private static final int FAR_MORE = 64;

  private final List<Edge> edges;
  private final List<Contrast> contrasts;
  private final List<Vertex> inputs;
  private final CyclePlanner planner;
  private final Workspace workspace;

  /** For some vertices, one for each row that may be in a match. */
  private final Map<Integer, Counts> masks = new HashMap<>();

  private final Set<Edge> narrowedBy = new HashSet<>();
  private final Map<Branch, Counts> counted = new HashMap<>();

  /** A walk that asks the planner for the pieces of each set of edges that has a cycle. */
  public PatternWalk(
      List<Edge> edges,
      Provisos provisos,
      List<Vertex> inputs,
      CyclePlanner planner,
      Workspace workspace) {
    this.edges = edges;
    this.contrasts = provisos.contrasts();
    this.inputs = new ArrayList<>(inputs);
    this.planner = planner;
    this.workspace = workspace;
    for (Port guard : provisos.guards()) {
      int size = size(guard.vertex());
      long[] truths = Words.of(column(guard), size, ValueType.BOOLEAN).array();
      masks.merge(guard.vertex(), Counts.where(size, row -> truths[row] != 0), Counts::times);
    }
  }

  /** The walk over those matches that hold one of these rows of a vertex, which are all matched. */
  PatternWalk restrictedTo(int vertex, int[] rows) {
    PatternWalk walk =
        new PatternWalk(edges, new Provisos(contrasts, List.of()), inputs, planner, workspace);
    Counts mask = new Counts(size(vertex));
    for (int row : rows) {
      mask.add(row, 1);
    }
    walk.narrowedBy.addAll(narrowedBy);
    walk.masks.putAll(masks);
    walk.masks.put(vertex, mask);
    counted.forEach(
        (branch, counts) -> {
          if (branch.root() == vertex || !holds(branch.edges(), vertex)) {
            walk.counted.put(branch, counts);
          }
        });
    return walk;
  }

  /**
   * The rows of a vertex that are in some match, or those that are in none: a semi- or anti-join.
   */
  public int[] rows(int vertex, boolean matched) {
    return ((Counts) walk(vertex, allEdges(), null, false)).slots(matched);
  }

  /** The rows at one end of a bridge that match all that lies on their own side of it. */
  int[] rowsBeside(int vertex, Edge bridge) {
    long others = 0;
    for (int e = 0; e < edges.size(); e++) {
      others |= edges.get(e).vertices() == bridge.vertices() ? 0 : 1L << e;
    }
    long own = Edge.connected(edges, others, 1L << vertex, 0);
    return ((Counts) walk(vertex, own, null, false)).slots(true);
  }

  List<Edge> edges() {
    return edges;
  }

  Vertex input(int vertex) {
    return inputs.get(vertex);
  }

  int size(int vertex) {
    return inputs.get(vertex).table().size();
  }

  Values column(Port port) {
    return inputs.get(port.vertex()).table().column(port.column());
  }

  Workspace workspace() {
    return workspace;
  }

  /** The number of matches that hold each row. */
  Counts counts(int vertex) {
    return (Counts) walk(vertex, allEdges(), null, true);
  }

  /** The number of matches if the vertices' sizes alone allow more than a limit; else any bound. */
  long matchesAtMost(long limit, int vertex) {
    long product = 1;
    for (int v = 0; v < inputs.size(); v++) {
      product = Counts.product(product, Math.max(1, size(v)));
    }
    return product != Counts.TOO_MANY && product <= limit
        ? product
        : Counts.sum(counts(vertex).total(), size(0));
  }

  /** For each row, the sum of the seed over the matches that hold it. */
  Tally carry(Seed seed, int vertex) {
    return walk(vertex, allEdges(), seed, !seed.tally().ignoresRepeats());
  }

  /** As {@link #carry}, across the bridge between two vertices alone; null if there is none. */
  @Nullable Tally carryAcross(Seed seed, int vertex) {
    Bridge bridge = Bridge.between(1L << seed.vertex() | 1L << vertex, edges, contrasts);
    return bridge == null ? null : bridge.carry(seed.vertex(), seed.tally(), inputs, workspace);
  }

  private long allEdges() {
    return (1L << edges.size()) - 1;
  }

  private Tally walk(int root, long set, @Nullable Seed seed, boolean exact) {
    Tally carried = seed != null && seed.vertex() == root ? seed.tally() : null;
    Counts factor = masks.get(root);
    for (long rest = set; rest != 0; ) {
      long first = Long.lowestOneBit(rest);
      long branch = first | Edge.connected(edges, rest, Edge.vertices(edges, first), 1L << root);
      rest &= ~branch;
      if (seed != null && seed.vertex() != root && holds(branch, seed.vertex())) {
        carried = message(new Branch(root, branch, exact), seed);
      } else {
        Counts counts = count(new Branch(root, branch, exact));
        factor = factor == null ? counts : factor.times(counts);
      }
    }
    if (carried == null) {
      return factor == null ? Counts.ones(size(root)) : factor;
    }
    return factor == null ? carried : carried.times(factor);
  }

  private boolean holds(long set, int vertex) {
    return (Edge.vertices(edges, set) & 1L << vertex) != 0;
  }

  private Counts count(Branch branch) {
    Counts counts =
        counted.getOrDefault(new Branch(branch.root(), branch.edges(), true), counted.get(branch));
    if (counts == null) {
      counts = (Counts) message(branch, null);
      counted.put(branch, counts);
    }
    return counts;
  }

  private Tally message(Branch branch, @Nullable Seed seed) {
    int root = branch.root();
    long[] hanging = new long[inputs.size()];
    long block = branch.edges();
    for (int v : Edge.members(Edge.vertices(edges, block) & ~(1L << root))) {
      hanging[v] = branch.edges() & ~Edge.connected(edges, branch.edges(), 1L << root, 1L << v);
      block &= ~hanging[v];
    }
    int[] others = Edge.members(Edge.vertices(edges, block) & ~(1L << root));
    for (int e : Edge.members(block)) {
      int v = Long.numberOfTrailingZeros(edges.get(e).vertices() & ~(1L << root));
      if (holds(1L << e, root) && (hanging[v] != 0 || Long.bitCount(block) > 1)) {
        narrow(v, edges.get(e), root);
      }
    }
    int source = others[0];
    List<Tally> tallies = new ArrayList<>(Collections.nCopies(inputs.size(), new Counts(0)));
    for (int v : others) {
      boolean seeded = seed != null && (seed.vertex() == v || holds(hanging[v], seed.vertex()));
      source = seeded ? v : source;
      tallies.set(v, walk(v, hanging[v], seeded ? seed : null, branch.exact()));
    }
    List<Edge> inBlock = Arrays.stream(Edge.members(block)).mapToObj(edges::get).toList();
    Bridge bridge = Bridge.of(inBlock, contrasts);
    if (bridge != null) {
      return seed == null && !branch.exact()
          ? bridge.carryPresence(source, (Counts) tallies.get(source), inputs, workspace)
          : bridge.carry(source, tallies.get(source), inputs, workspace);
    }
    tallies.set(root, Counts.ones(size(root)));
    long joined = block;
    return CycleMessage.carry(
        inBlock,
        () -> planner.pieces(joined),
        planner.rows(joined),
        inputs,
        tallies,
        source,
        root,
        workspace);
  }

  /**
   * Takes the rows that a far smaller neighbour does not match out of a vertex, for good: they are
   * in no match, and all that comes to the vertex later need not be worked out for them.
   */
  private void narrow(int vertex, Edge edge, int neighbour) {
    if ((long) FAR_MORE * size(neighbour) >= size(vertex) || !narrowedBy.add(edge)) {
      return;
    }
    Counts found =
        new Bridge(edge, List.of(), List.of())
            .carryPresence(neighbour, Counts.ones(size(neighbour)), inputs, workspace);
    BitSet rows = new BitSet();
    long[] mask = found.words();
    for (int row = 0; row < mask.length; row++) {
      if (mask[row] != 0) {
        rows.set(row);
        mask[row] = 1;
      }
    }
    inputs.set(vertex, inputs.get(vertex).restrictedTo(rows));
    masks.merge(vertex, found, Counts::times);
  }
}
