package io.hgjoin.join.holistic;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The subgraph join (section 3.4). Its first phase finds each edge's pairs among the candidates
 * that the edges before have left. Its second trims them in the opposite order, and then reads the
 * matches out. In a pattern with no cycle, every pair that is read is part of a match.
 */
public final class SubgraphJoin implements Matches {
  private final List<Edge> edges;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private final List<Candidates> candidates;
  private final List<Pairs> results = new ArrayList<>();
  private final int[] vertices;
  private boolean isStarted;
  private @Nullable Matches matches;

  /**
   * Joins edges in this order. Each must share a vertex with those before it, and one that closes a
   * cycle must come before the next that adds a vertex.
   */
  public SubgraphJoin(List<Edge> edges, List<Vertex> inputs, Workspace workspace) {
    this.edges = edges;
    this.inputs = inputs;
    this.workspace = workspace;
    candidates = inputs.stream().map(input -> new Candidates(input.table().size())).toList();
    vertices =
        edges.stream()
            .flatMap(edge -> Stream.of(edge.ancestor(), edge.descendant()))
            .mapToInt(Port::vertex)
            .distinct()
            .toArray();
  }

  @Override
  public int[] vertices() {
    return vertices;
  }

  @Override
  public @Nullable Tuples next() {
    if (!isStarted) {
      isStarted = true;
      matches = findPairs() && trimPairs() ? readOut() : null;
    }
    return matches == null ? null : matches.next();
  }

  /** The first phase; false as soon as there can be no match. */
  private boolean findPairs() {
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      Dlist dlist = (Dlist) ofDescendant(edge).narrow(edge.dlist(inputs));
      Alist alist = (Alist) ofAncestor(edge).narrow(edge.alist(inputs));
      results.add(new Pairs(alist.narrowTo(dlist), dlist, workspace));
      if (!narrow(e, edges.subList(e + 1, edges.size()))) {
        return false;
      }
    }
    return true;
  }

  /** The second phase, likewise. No edge comes after the last, so that has nothing to lose. */
  private boolean trimPairs() {
    for (int e = edges.size() - 1; e >= 0; e--) {
      if (e < edges.size() - 1) {
        results.get(e).trim(ofAncestor(edges.get(e)), ofDescendant(edges.get(e)));
      }
      if (!narrow(e, edges.subList(0, e))) {
        return false;
      }
    }
    return true;
  }

  /** Passes an edge's rows on to the edges still to come, and says whether it has any. */
  private boolean narrow(int e, List<Edge> toCome) {
    Edge edge = edges.get(e);
    Pairs pairs = results.get(e);
    long wanted = toCome.stream().mapToLong(Edge::vertices).reduce(0, (a, b) -> a | b);
    if ((wanted & 1L << edge.ancestor().vertex()) != 0) {
      pairs.narrowAncestors(ofAncestor(edge));
    }
    if ((wanted & 1L << edge.descendant().vertex()) != 0) {
      pairs.narrowDescendants(ofDescendant(edge));
    }
    return pairs.stubCount() > 0;
  }

  private Matches readOut() {
    Matches bound = new Roots(vertices[0], results.get(0));
    Extension last = null;
    for (int e = 0; e < edges.size(); e++) {
      int ancestor = edges.get(e).ancestor().vertex();
      int descendant = edges.get(e).descendant().vertex();
      Pairs pairs = results.get(e);
      if (bound.columnOf(descendant) < 0) {
        last = new Extension(bound, ancestor, descendant, new Descendants(pairs), workspace);
      } else if (bound.columnOf(ancestor) < 0) {
        Partners ancestors = new IntervalStack(pairs, workspace);
        last = new Extension(bound, descendant, ancestor, ancestors, workspace);
      } else {
        Objects.requireNonNull(last).connect(pairs, ancestor, descendant);
      }
      bound = last;
    }
    return bound;
  }

  private Candidates ofAncestor(Edge edge) {
    return candidates.get(edge.ancestor().vertex());
  }

  private Candidates ofDescendant(Edge edge) {
    return candidates.get(edge.descendant().vertex());
  }

  /** The first edge's ancestors, which every match starts from. */
  private static final class Roots implements Matches {
    private final int vertex;
    private @Nullable Tuples rest;

    Roots(int vertex, Pairs pairs) {
      this.vertex = vertex;
      rest = new Tuples(pairs.memberStart(pairs.stubCount()), new int[][] {pairs.ancestors()});
    }

    @Override
    public int[] vertices() {
      return new int[] {vertex};
    }

    @Override
    public @Nullable Tuples next() {
      Tuples all = rest;
      rest = null;
      return all;
    }
  }
}
