package io.hgjoin.bench.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Patterns of any number of edges, none of which the others imply. They are only for planning. */
public enum Shape {
  CHAIN,
  /** One ancestor over all the others, which has the most states and the most pieces. */
  STAR,
  /** Ancestors that share five descendants. */
  BIPARTITE,
  /** Two chains, with a rung at each step. */
  LADDER;

  private static final List<String> ABOVE = List.of("parlist", "listitem", "text");
  private static final List<String> BELOW = List.of("bold", "keyword", "emph");
  private static final int SHARED = 5;

  /** The pattern of this shape over an auction document's tags. */
  public Query query(int edgeCount) {
    List<Pattern.Edge> edges = IntStream.range(0, edgeCount).mapToObj(this::edge).toList();
    int last = edges.stream().mapToInt(edge -> Math.max(edge.from(), edge.to())).max().orElse(0);
    List<Pattern.Vertex> vertices = new ArrayList<>();
    for (int v = 0; v <= last; v++) {
      int vertex = v;
      List<String> tags = edges.stream().anyMatch(edge -> edge.from() == vertex) ? ABOVE : BELOW;
      vertices.add(new Pattern.Vertex("v" + v, tags.get(v % tags.size()), null));
    }
    String name = name().toLowerCase(Locale.ROOT) + "-" + edgeCount;
    return new Query(name, Query.Kind.ROWS, new Pattern(vertices, edges));
  }

  private Pattern.Edge edge(int e) {
    int rung = 2 * (e / 3);
    return switch (this) {
      case CHAIN -> new Pattern.Edge(e, e + 1, false);
      case STAR -> new Pattern.Edge(0, e + 1, false);
      case BIPARTITE -> new Pattern.Edge(SHARED + e / SHARED, e % SHARED, false);
      case LADDER ->
          e % 3 == 0
              ? new Pattern.Edge(rung, rung + 1, false)
              : new Pattern.Edge(rung + e % 3 - 1, rung + e % 3 + 1, false);
    };
  }
}
