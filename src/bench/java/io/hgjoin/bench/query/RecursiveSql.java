package io.hgjoin.bench.query;

import static java.util.stream.Collectors.joining;

import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.bench.query.Pattern.Vertex;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a query as recursive SQL over {@code nodes(node, tag, id)} and {@code edges(src, dst)}, as
 * an expert would: each closure starts from its cheaper end and is worked out once, an existence
 * test walks a set of nodes rather than of pairs, and a star's count is a sum of products.
 */
public final class RecursiveSql {
  private final Pattern pattern;
  private final Walks walks;
  private final Map<String, String> tables = new LinkedHashMap<>();

  private RecursiveSql(Pattern pattern, Walks walks) {
    this.pattern = pattern;
    this.walks = walks;
  }

  /** The SQL for this query on this graph. An existence test has to have a single edge. */
  public static String of(Query query, Walks walks) {
    RecursiveSql sql = new RecursiveSql(query.pattern(), walks);
    String subject = sql.column(query.subject());
    String select =
        switch (query.kind()) {
          case ROWS -> "SELECT " + sql.columns() + " FROM " + sql.matches();
          case COUNT -> sql.count();
          case GROUP -> "SELECT " + subject + ", COUNT(*) FROM " + sql.matches() + " GROUP BY 1";
          case EXISTS -> sql.exists("SEMI");
          case NOT_EXISTS -> sql.exists("ANTI");
        };
    return sql.tables.entrySet().stream()
        .map(table -> table.getKey() + " AS (" + table.getValue() + ")")
        .collect(joining(", ", "WITH RECURSIVE ", " " + select));
  }

  private String matches() {
    return pattern.edges().stream().map(this::pairs).collect(joining(" NATURAL JOIN "));
  }

  private String count() {
    List<Edge> edges = pattern.edges();
    for (int centre = 0; centre < pattern.size(); centre++) {
      if (edges.size() > 1 && pattern.isTree() && pattern.edgesAt(centre).equals(edges)) {
        String column = column(centre);
        return "SELECT COALESCE(SUM(%s), 0)::BIGINT FROM %s"
            .formatted(
                IntStream.range(0, edges.size()).mapToObj(i -> "n" + i).collect(joining(" * ")),
                IntStream.range(0, edges.size())
                    .mapToObj(
                        i ->
                            "(SELECT %s, COUNT(*) AS n%s FROM %s GROUP BY 1)"
                                .formatted(column, i, pairs(edges.get(i))))
                    .collect(joining(" NATURAL JOIN ")));
      }
    }
    return "SELECT COUNT(*) FROM " + matches();
  }

  private String exists(String join) {
    if (pattern.edges().size() != 1) {
      throw new IllegalArgumentException("an existence test with several edges: " + pattern);
    }
    return "SELECT node FROM (%s) %s JOIN %s ON there = node"
        .formatted(nodes(0), join, closure(pattern.edges().get(0), 1, false));
  }

  /** Defines the table of the pairs that an edge joins, and returns its name. */
  private String pairs(Edge edge) {
    boolean isForward =
        walks.cost(pattern, edge, edge.from()) <= walks.cost(pattern, edge, edge.to());
    int start = isForward ? edge.from() : edge.to();
    int end = edge.opposite(start);
    String name = "pairs" + pattern.edges().indexOf(edge);
    tables.put(
        name,
        "SELECT origin AS %s, there AS %s FROM %s JOIN (%s) ON node = there"
            .formatted(column(start), column(end), closure(edge, start, true), nodes(end)));
    return name;
  }

  /** Defines the table of all that a vertex leads to along an edge, and returns its name. */
  private String closure(Edge edge, int start, boolean keepsOrigin) {
    boolean isForward = start == edge.from();
    String name = (edge.isAdjacent() ? "step" : "walk") + (isForward ? "_from" : "_to") + start;
    String near = isForward ? "src" : "dst";
    String far = isForward ? "dst" : "src";
    String first =
        "SELECT %s%s AS there FROM (%s) JOIN edges ON %s = node"
            .formatted(keepsOrigin ? "node AS origin, " : "", far, nodes(start), near);
    String further =
        "SELECT %s%s FROM %s JOIN edges ON %s = there"
            .formatted(keepsOrigin ? "origin, " : "", far, name, near);
    tables.put(name, edge.isAdjacent() ? first : first + " UNION " + further);
    return name;
  }

  private String nodes(int place) {
    Vertex vertex = pattern.vertex(place);
    String id = vertex.id() == null ? "" : " AND id = '" + vertex.id() + "'";
    return "SELECT node FROM nodes WHERE tag = '" + vertex.tag() + "'" + id;
  }

  private String columns() {
    return IntStream.range(0, pattern.size()).mapToObj(this::column).collect(joining(", "));
  }

  private String column(int vertex) {
    return pattern.vertex(vertex).alias();
  }
}
