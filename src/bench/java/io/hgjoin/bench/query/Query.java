package io.hgjoin.bench.query;

import static java.util.stream.Collectors.joining;

import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.bench.query.Pattern.Vertex;
import java.util.List;
import java.util.stream.Stream;

/** A pattern, and what is asked about its matches. */
public record Query(String name, Kind kind, Pattern pattern) {
  /** What a query returns. */
  public enum Kind {
    /** Every match. */
    ROWS,
    /** The number of matches. */
    COUNT,
    /** The first vertex's nodes that are in a match. */
    EXISTS,
    /** The first vertex's nodes that are in none. */
    NOT_EXISTS,
    /** The last vertex's nodes, each with its number of matches. */
    GROUP
  }

  /** A query whose pattern is read by {@link Pattern#parse}. */
  public static Query of(String name, Kind kind, String vertices, String edges) {
    return new Query(name, kind, Pattern.parse(vertices, edges));
  }

  /** The vertex whose nodes an EXISTS, a NOT EXISTS or a GROUP returns. */
  public int subject() {
    return kind == Kind.GROUP ? pattern.size() - 1 : 0;
  }

  /** Whether an id binds one of its vertices. */
  public boolean isPoint() {
    return pattern.vertices().stream().anyMatch(vertex -> vertex.id() != null);
  }

  /** The query in HGJoin's SQL. */
  public String sql() {
    List<Vertex> all = pattern.vertices();
    String node = pattern.vertex(subject()).alias() + ".node";
    return switch (kind) {
      case ROWS -> select(all.stream().map(v -> v.alias() + ".node").collect(joining(", ")), all);
      case COUNT -> select("COUNT(*)", all);
      case GROUP -> select(node + ", COUNT(*)", all) + " GROUP BY " + node;
      case EXISTS, NOT_EXISTS ->
          "SELECT %s FROM %s WHERE %sEXISTS (%s)"
              .formatted(
                  node,
                  tables(all.subList(0, 1)),
                  kind == Kind.NOT_EXISTS ? "NOT " : "",
                  select("1", all.subList(1, all.size())));
    };
  }

  private String select(String columns, List<Vertex> from) {
    Stream<String> ids =
        pattern.vertices().stream()
            .filter(vertex -> vertex.id() != null)
            .map(vertex -> vertex.alias() + ".\"id\" = '" + vertex.id() + "'");
    String conditions =
        Stream.concat(ids, pattern.edges().stream().map(this::condition)).collect(joining(" AND "));
    return "SELECT " + columns + " FROM " + tables(from) + " WHERE " + conditions;
  }

  private String condition(Edge edge) {
    return "%s.node %s %s.node"
        .formatted(
            pattern.vertex(edge.from()).alias(),
            edge.isAdjacent() ? "LINKS TO" : "REACHES",
            pattern.vertex(edge.to()).alias());
  }

  private static String tables(List<Vertex> vertices) {
    return vertices.stream().map(v -> '"' + v.tag() + "\" " + v.alias()).collect(joining(", "));
  }
}
