package io.hgjoin.testing;

import io.hgjoin.graph.Graph;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The edge types and the limit of a path, as SQL and as the twin follows them.
 *
 * @param via the VIA clause with a blank before it, or nothing; so too {@code limit}
 * @param twin has just the edges of those types
 */
public record RandomRoute(String via, String limit, Twin twin, long hops) {

  static RandomRoute plain(Twin twin) {
    return new RandomRoute("", "", twin, Long.MAX_VALUE);
  }

  /** Its limit may be 0, negative or NULL, and may be a constant that only a run works out. */
  public static RandomRoute of(Random random, Graph graph) {
    List<String> types =
        graph.edgeTypeNames().stream().filter(type -> random.nextInt(3) > 0).toList();
    boolean typed = !types.isEmpty() && random.nextInt(3) > 0;
    Twin twin = typed ? new Twin(graph, Set.copyOf(types)) : new Twin(graph);
    String via = typed ? types.stream().collect(Collectors.joining("', '", " VIA ('", "')")) : "";
    int hops = random.nextInt(8) == 0 ? random.nextInt(2) - 1 : 1 + random.nextInt(4);
    return switch (random.nextInt(12)) {
      case 0 -> new RandomRoute(via, " WITHIN NULL", twin, 0);
      case 1, 2, 3, 4 -> new RandomRoute(via, " WITHIN " + hops, twin, hops);
      case 5, 6, 7 -> new RandomRoute(via, " WITHIN NODE_OF('n1') * " + hops, twin, hops);
      default -> new RandomRoute(via, "", twin, Long.MAX_VALUE);
    };
  }

  public String clauses() {
    return via + limit;
  }

  /** The same edge types with another limit. */
  public RandomRoute within(long mostHops) {
    return new RandomRoute(via, " WITHIN " + mostHops, twin, mostHops);
  }

  public boolean reaches(long a, long b) {
    return twin.reaches(a, b) && (limit.isEmpty() || twin.distance(a, b) <= hops);
  }

  public boolean linksTo(long a, long b) {
    return twin.linksTo(a, b);
  }
}
