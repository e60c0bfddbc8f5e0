package io.hgjoin.bench.query;

import io.hgjoin.bench.measure.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** One shortest path, from a person to an item. */
public record Trip(int from, int to, int distance) {
  private static final int PERSONS_TRIED = 20;
  private static final int TRIPS = 4;

  /**
   * From the person, of the first few, who reaches the most, to items at distances that are spread
   * evenly from the least to the greatest.
   */
  public static List<Trip> choose(Walks walks) {
    Walker walker = walks.forward();
    int from =
        Arrays.stream(Route.nodes(walks, "person"))
            .limit(PERSONS_TRIED)
            .boxed()
            .max(Comparator.comparingInt(person -> walker.from(person, false).length))
            .orElseThrow();
    int[] items = Route.nodes(walks, "item");
    List<Trip> levels = new ArrayList<>();
    for (int hops = 1, known = 0; ; hops++) {
      int[] found = walker.within(from, hops);
      if (found.length == known) {
        break;
      }
      int[] level =
          Arrays.stream(found, known, found.length)
              .filter(node -> Arrays.binarySearch(items, node) >= 0)
              .toArray();
      if (level.length > 0) {
        levels.add(new Trip(from, level[level.length / 2], hops));
      }
      known = found.length;
    }
    List<Trip> trips = new ArrayList<>();
    for (int i = 0; i < TRIPS; i++) {
      trips.add(levels.get(i * (levels.size() - 1) / (TRIPS - 1)));
    }
    return trips.stream().distinct().toList();
  }

  public Answer answer() {
    return new Answer(1, distance);
  }

  /** One end is a column, so that no planner can work the path out ahead of the run. */
  public String sql() {
    return "SELECT CARDINALITY(SHORTEST_PATH(node, %d)) - 1 FROM person WHERE node = %d"
        .formatted(to, from);
  }

  /** Breadth-first searches from either end, which stop at the other and give only the length. */
  public List<String> recursiveSql() {
    String search =
        """
        WITH RECURSIVE walk(there, hops) USING KEY (there) AS (
          SELECT %d, 0
          UNION ALL
          SELECT DISTINCT %s, w.hops + 1 FROM walk w JOIN edges ON %s = w.there
          ANTI JOIN recurring.walk k ON k.there = %2$s
          WHERE NOT EXISTS (SELECT 1 FROM walk WHERE there = %4$d))
        SELECT hops FROM walk WHERE there = %4$d""";
    return List.of(
        search.formatted(from, "dst", "src", to), search.formatted(to, "src", "dst", from));
  }
}
