package io.hgjoin.bench.query;

import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Works out the right answer to a query by traversal, with none of the product's labels or joins.
 * It binds a vertex at a time, and multiplies the parts into which the pattern then falls.
 *
 * <p>Not thread-safe.
 */
public final class Oracle {
  private static final Answer NO_MATCH = new Answer(0, 0);

  private final Walks walks;
  private final Landmark forward;
  private final Landmark backward;

  public Oracle(Graph graph) {
    walks = Walks.of(graph);
    int landmark = Landmark.choose(walks);
    forward = new Landmark(landmark, walks.forward(), walks.backward());
    backward = new Landmark(landmark, walks.backward(), walks.forward());
  }

  public Walks walks() {
    return walks;
  }

  /** The answer; an {@link ArithmeticException} says that a count lies past BIGINT. */
  public Answer answer(Query query) {
    Pattern pattern = query.pattern();
    Search search = new Search(pattern);
    int all = (1 << pattern.size()) - 1;
    NodeSet[] domains = search.everything;
    if (query.kind() == Query.Kind.ROWS || query.kind() == Query.Kind.COUNT) {
      Answer matches = search.solve(all, domains);
      return query.kind() == Query.Kind.ROWS ? matches : new Answer(1, matches.rows());
    }
    long rows = 0;
    long sum = 0;
    for (int node : domains[query.subject()].toArray()) {
      long matches = search.bind(query.subject(), node, all, domains).rows();
      if ((matches == 0) == (query.kind() == Query.Kind.NOT_EXISTS)) {
        rows++;
        sum += node + (query.kind() == Query.Kind.GROUP ? matches : 0);
      }
    }
    return new Answer(rows, sum);
  }

  /** An edge, followed from a node to the vertex at its other end. */
  private record Walk(Edge edge, int end, int start) {}

  /** The work on one pattern. A part is a set of its vertices, as bits. */
  private final class Search {
    private final Pattern pattern;
    private final NodeSet[] everything;
    private final int[] neighbours;
    private final Map<Walk, NodeSet> walked = new HashMap<>();
    private final Map<List<Object>, Answer> solved = new HashMap<>();

    Search(Pattern pattern) {
      this.pattern = pattern;
      everything =
          pattern.vertices().stream()
              .map(vertex -> new NodeSet.Shared(vertex.nodes(walks.graph())))
              .map(nodes -> NodeSet.of(nodes, new int[0]))
              .toArray(NodeSet[]::new);
      neighbours = new int[pattern.size()];
      for (Edge edge : pattern.edges()) {
        neighbours[edge.from()] |= 1 << edge.to();
        neighbours[edge.to()] |= 1 << edge.from();
      }
    }

    /** The matches of a connected part whose vertices take their nodes from the domains. */
    Answer solve(int part, NodeSet[] domains) {
      if (Integer.bitCount(part) == 1) {
        NodeSet nodes = domains[Integer.numberOfTrailingZeros(part)];
        return new Answer(nodes.size(), nodes.sum());
      }
      List<Object> key = new ArrayList<>(List.of(part));
      vertices(part).forEach(vertex -> key.add(domains[vertex]));
      Answer total = solved.get(key);
      if (total == null) {
        total = NO_MATCH;
        int vertex = next(part, domains);
        for (int node : domains[vertex].toArray()) {
          total = total.plus(bind(vertex, node, part, domains));
        }
        solved.put(key, total);
      }
      return total;
    }

    /** The matches of a part in which one vertex is this node. */
    Answer bind(int vertex, int node, int part, NodeSet[] domains) {
      int rest = part & ~(1 << vertex);
      NodeSet[] narrowed = domains.clone();
      for (Edge edge : pattern.edges()) {
        int other = edge.opposite(vertex);
        if (edge.touches(vertex) && has(rest, other)) {
          NodeSet ends = walked.computeIfAbsent(new Walk(edge, other, node), this::ends);
          narrowed[other] = narrowed[other].and(ends);
          if (narrowed[other].size() == 0) {
            return NO_MATCH;
          }
        }
      }
      Answer product = new Answer(1, node);
      while (rest != 0) {
        int piece = firstPiece(rest);
        Answer factor = solve(piece, narrowed);
        product =
            new Answer(
                Math.multiplyExact(product.rows(), factor.rows()),
                product.sum() * factor.rows() + factor.sum() * product.rows());
        rest &= ~piece;
      }
      return product;
    }

    private NodeSet ends(Walk walk) {
      Landmark way = walk.edge().to() == walk.end() ? forward : backward;
      return everything[walk.end()].and(way.from(walk.start(), walk.edge().isAdjacent()));
    }

    /** A vertex that has few nodes left, or else the one with the most neighbours. */
    private int next(int part, NodeSet[] domains) {
      Comparator<Integer> order =
          Comparator.comparingInt(
              vertex ->
                  domains[vertex].isAllOwn() || domains[vertex].size() == 1
                      ? domains[vertex].size()
                      : Integer.MAX_VALUE - Integer.bitCount(neighbours[vertex] & part));
      return vertices(part).boxed().min(order).orElseThrow();
    }

    private int firstPiece(int part) {
      int piece = Integer.lowestOneBit(part);
      for (int before = 0; before != piece; ) {
        before = piece;
        for (int vertex = 0; vertex < neighbours.length; vertex++) {
          piece |= has(piece, vertex) ? neighbours[vertex] & part : 0;
        }
      }
      return piece;
    }

    private IntStream vertices(int part) {
      return IntStream.range(0, pattern.size()).filter(vertex -> has(part, vertex));
    }
  }

  private static boolean has(int part, int vertex) {
    return (part >> vertex & 1) != 0;
  }
}
