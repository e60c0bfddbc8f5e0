package io.hgjoin.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.RandomPattern;
import io.hgjoin.testing.RandomQueries;
import io.hgjoin.testing.RandomRoute;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The path functions give the twin's answers over the rows of random joins. */
class PathsPropertyTest {
  @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
  void distancesPathsAndNegatedLimitsAreTheTwins(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 40));
    RandomPattern pattern = new RandomPattern(random, index.graph(), 2, false);
    RandomRoute route = RandomRoute.of(random, index.graph());
    String types = route.via().replace(" VIA (", ", ARRAY[").replace(')', ']');
    String sql =
        """
        SELECT v0.node, v1.node, DISTANCE(v0.node, v1.node%1$s),
          SHORTEST_PATH(v0.node, v1.node%1$s), v0.node NOT REACHES v1.node%2$s %3$s"""
            .formatted(types, route.clauses(), pattern.fromWhere());
    List<String> expected = new ArrayList<>();
    for (int[] match : pattern.matches()) {
      List<Integer> path = route.twin().path(match[0], match[1]);
      expected.add(
          "%d,%d,%s,%s,%s"
              .formatted(
                  match[0],
                  match[1],
                  path == null ? null : path.size() - 1,
                  path,
                  route.limit().endsWith("NULL") ? null : !route.reaches(match[0], match[1])));
    }
    try (Connection connection = RandomQueries.connect(random, index)) {
      assertThat(RandomQueries.sortedRows(connection, sql))
          .as(sql)
          .isEqualTo(expected.stream().sorted().toList());
    }
  }
}
