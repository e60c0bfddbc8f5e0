package io.hgjoin.plan;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The query graph of the HGJoin paper, with its estimates. It is connected, and its vertices are
 * numbered from 0. Immutable.
 *
 * <p>A planner's state is the set of the edges joined so far: a {@code long}, as in {@link Edge}.
 */
public final class Pattern {
  public static final int MOST_EDGES = Long.SIZE - 1;

  private final List<Edge> edges;
  private final List<EdgeStatistics> statistics;
  private final double[] sizes;
  private final int[] pathsLast;

  /** A pattern with statistics for each edge, and an estimate of each vertex's rows. */
  public Pattern(List<Edge> edges, List<EdgeStatistics> statistics, double[] sizes) {
    checkSize(edges.size());
    this.edges = List.copyOf(edges);
    this.statistics = List.copyOf(statistics);
    this.sizes = sizes.clone();
    pathsLast =
        IntStream.range(0, edges.size())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(
                        e -> edges.get(e).axis().relation().followsPaths())
                    .thenComparing(e -> forks(edges, edges.get(e)))
                    .thenComparingDouble(e -> statistics.get(e).selectivity()))
            .mapToInt(e -> e)
            .toArray();
  }

  /** Whether an edge's ancestor has another. Such a path is the best to close a cycle with. */
  private static boolean forks(List<Edge> edges, Edge edge) {
    int above = edge.ancestor().vertex();
    return edge.axis().relation().followsPaths()
        && edges.stream().filter(other -> other.ancestor().vertex() == above).count() > 1;
  }

  /** Refuses a pattern that is past the limit. */
  public static void checkSize(int edgeCount) {
    if (edgeCount > MOST_EDGES) {
      throw new HgJoinException(
          "A pattern of %d edges is past the limit of %d (see docs/limits.md). Split the query."
              .formatted(edgeCount, MOST_EDGES));
    }
  }

  public List<Edge> edges() {
    return edges;
  }

  public EdgeStatistics statistics(int edge) {
    return statistics.get(edge);
  }

  public int vertexCount() {
    return sizes.length;
  }

  /** The estimated rows of a vertex. */
  public double size(int vertex) {
    return sizes[vertex];
  }

  public long allEdges() {
    return (1L << edges.size()) - 1;
  }

  public long vertices(long set) {
    return Edge.vertices(edges, set);
  }

  public Piece piece(long set) {
    return Piece.of(edges, set);
  }

  /**
   * The estimated matches of a set of edges. The edges of a spanning tree are taken as independent.
   * A path that closes a cycle seldom is, since the others have made it likely: see {@link
   * #closing}.
   */
  public double rows(long set) {
    long[] component = new long[sizes.length];
    double rows = 1;
    for (int e : pathsLast) {
      if ((set & 1L << e) == 0) {
        continue;
      }
      int a = edges.get(e).ancestor().vertex();
      int d = edges.get(e).descendant().vertex();
      double selectivity = statistics.get(e).selectivity();
      if ((component[a] & 1L << d) != 0) {
        rows *= edges.get(e).axis().relation().followsPaths() ? closing(e, set) : selectivity;
        continue;
      }
      rows *= (component[a] == 0 ? sizes[a] : 1) * (component[d] == 0 ? sizes[d] : 1) * selectivity;
      rows = Math.min(rows, 1e100);
      long joined = component[a] | component[d] | 1L << a | 1L << d;
      for (long rest = joined; rest != 0; rest &= rest - 1) {
        component[Long.numberOfTrailingZeros(rest)] = joined;
      }
    }
    return rows;
  }

  /**
   * The chance of a path from a to d, where other edges already tie the two together. If those are
   * all a graph's, a lies above some node near d, and so among the few ancestors that such a node
   * has; the chance is the share of them that d has too. In a tree that is about 1. Across an
   * equality or a hop limit, it is taken as the fourth root of the path's selectivity.
   */
  private double closing(int edge, long set) {
    double loose = Math.sqrt(Math.sqrt(statistics.get(edge).selectivity()));
    double candidates = 0;
    long above = 1L << edges.get(edge).ancestor().vertex();
    long below = 1L << edges.get(edge).descendant().vertex();
    for (int e : Edge.members(Edge.connected(edges, set & ~(1L << edge), below, above))) {
      if (edges.get(e).axis().relation() == Relation.IS || edges.get(edge).axis().isLimited()) {
        return loose;
      } else if (edges.get(e).ancestor().vertex() == edges.get(edge).ancestor().vertex()) {
        candidates = Math.max(candidates, ancestorShare(e));
      }
    }
    return candidates == 0 ? loose : Math.max(loose, Math.min(1, ancestorShare(edge) / candidates));
  }

  /** The share of an edge's ancestors that lie above a descendant which has any. */
  private double ancestorShare(int edge) {
    EdgeStatistics counted = statistics.get(edge);
    return counted.selectivity() / Math.max(counted.descendantsMatched(), Double.MIN_NORMAL);
  }

  /** The estimated rows of a vertex that are in some match of the whole pattern. */
  public double matchedRows(int vertex) {
    return Math.min(rows(allEdges()), survivors(vertex, allEdges()));
  }

  /** The estimated rows of a vertex that occur in the matches of a set of edges, were they many. */
  public double survivors(int vertex, long set) {
    double rows = sizes[vertex];
    for (long rest = set; rest != 0; rest &= rest - 1) {
      int e = Long.numberOfTrailingZeros(rest);
      int a = edges.get(e).ancestor().vertex();
      int d = edges.get(e).descendant().vertex();
      EdgeStatistics edge = statistics.get(e);
      if (a == vertex) {
        rows *= Math.min(edge.ancestorsMatched(), edge.selectivity() * sizes[d]);
      } else if (d == vertex) {
        rows *= Math.min(edge.descendantsMatched(), edge.selectivity() * sizes[a]);
      }
    }
    return rows;
  }
}
