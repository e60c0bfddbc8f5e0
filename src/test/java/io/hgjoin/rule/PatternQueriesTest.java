package io.hgjoin.rule;

import static io.hgjoin.testing.RandomPattern.and;
import static io.hgjoin.testing.RandomPattern.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.RandomPattern;
import io.hgjoin.testing.RandomPattern.Condition;
import io.hgjoin.testing.RandomQueries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Whole SQL queries over random patterns give the twin's rows. */
class PatternQueriesTest {
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void patternsOfUpToSevenVerticesGiveTheTwinsRows(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 24));
    int size = 2 + random.nextInt(6);
    RandomPattern pattern = new RandomPattern(random, index.graph(), size, true);
    List<int[]> matches = pattern.matches();
    Assume.that(matches != null);
    String other = List.of("word", "price", "x").get(random.nextInt(3));
    String sql =
        "SELECT %s, %s %s".formatted(nodes(size), column(size - 1, other), pattern.fromWhere());
    try (Connection connection = RandomQueries.connect(random, index)) {
      assertThat(RandomQueries.sortedRows(connection, sql))
          .as(sql)
          .isEqualTo(
              matches.stream()
                  .map(match -> text(match) + "," + pattern.value(match[size - 1], other))
                  .sorted()
                  .toList());
    }
  }

  @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
  void outerJoinsKeepTheRowsThatMatchNothing(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 40));
    RandomPattern pattern = new RandomPattern(random, index.graph(), 2, true);
    List<int[]> matches = pattern.matches();
    String type = List.of("LEFT", "RIGHT", "FULL").get(random.nextInt(3));
    List<String> expected = new ArrayList<>(matches.stream().map(m -> text(m)).toList());
    if (!type.equals("RIGHT")) {
      unmatched(pattern, matches, 0).forEach(node -> expected.add(node + ",null"));
    }
    if (!type.equals("LEFT")) {
      unmatched(pattern, matches, 1).forEach(node -> expected.add("null," + node));
    }
    String sql =
        "SELECT %s FROM %s %s JOIN %s ON %s"
            .formatted(
                nodes(2), pattern.table(0), type, pattern.table(1), and(pattern.conditions()));
    try (Connection connection = RandomQueries.connect(random, index)) {
      assertThat(RandomQueries.sortedRows(connection, sql))
          .as(sql)
          .isEqualTo(expected.stream().sorted().toList());
      assertThat(Connections.plan(connection, sql)).contains("HGOuterJoin");
    }
  }

  @Property(tries = 120, seed = "3", shrinking = ShrinkingMode.OFF)
  void existsAndNotExistsKeepTheRowsThatTheTwinDoes(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 30));
    int size = 2 + random.nextInt(3);
    RandomPattern pattern = new RandomPattern(random, index.graph(), size, random.nextInt(4) == 0);
    List<int[]> matches = pattern.matches();
    Assume.that(matches != null);
    boolean negated = random.nextBoolean();
    List<Integer> without = unmatched(pattern, matches, 0).boxed().toList();
    List<Condition> conditions = pattern.conditions();
    String tables =
        IntStream.range(1, size).mapToObj(pattern::table).collect(Collectors.joining(", "));
    String sql =
        "SELECT v0.node FROM %s WHERE %s EXISTS (SELECT 1 FROM %s WHERE %s)"
            .formatted(pattern.table(0), negated ? "NOT" : "", tables, and(conditions));
    try (Connection connection = RandomQueries.connect(random, index)) {
      assertThat(RandomQueries.sortedRows(connection, sql))
          .as(sql)
          .isEqualTo(
              Arrays.stream(pattern.inputs().get(0).nodes())
                  .filter(node -> without.contains(node) == negated)
                  .mapToObj(String::valueOf)
                  .sorted()
                  .toList());
    }
  }

  private static IntStream unmatched(RandomPattern pattern, List<int[]> matches, int vertex) {
    return Arrays.stream(pattern.inputs().get(vertex).nodes())
        .filter(node -> matches.stream().noneMatch(match -> match[vertex] == node));
  }

  private static String nodes(int size) {
    return IntStream.range(0, size)
        .mapToObj(v -> column(v, "node"))
        .collect(Collectors.joining(", "));
  }

  private static String text(int[] match) {
    return Arrays.stream(match).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }
}
