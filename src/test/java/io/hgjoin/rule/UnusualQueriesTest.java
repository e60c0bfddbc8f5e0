package io.hgjoin.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomQueries;
import io.hgjoin.testing.Twin;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Legal SQL in less usual shapes is right, and still runs as sweeps. */
class UnusualQueriesTest {
  private static final int GRAPHS = 4;
  private static final String TOP_DOWN = "topDownGeneralDecorrelationEnabled=true";

  private static Graph graph(int seed) {
    return RandomGraphs.of(new Random(7919L * seed), 30);
  }

  /** The rules-off twin shares Calcite's usual decorrelator, so a search is the judge here. */
  @ParameterizedTest
  @CsvSource({"OURS, planner=calcite", "OURS, " + TOP_DOWN, "STOCK, " + TOP_DOWN})
  void aSubQueryMayReferTwoLevelsOut(Connections driver, String option) throws SQLException {
    String sql =
        """
        SELECT a.node FROM a WHERE NOT EXISTS (
          SELECT 1 FROM b WHERE a.node REACHES b.node AND NOT EXISTS (
            SELECT 1 FROM c WHERE b.node REACHES c.node AND a.node LINKS TO c.node))
        ORDER BY 1""";
    for (int seed = 0; seed < GRAPHS; seed++) {
      Graph graph = graph(seed);
      Twin twin = new Twin(graph);
      IntPredicate passes =
          a ->
              nodes(graph, "b")
                  .filter(b -> twin.reaches(a, b))
                  .allMatch(
                      b ->
                          nodes(graph, "c")
                              .anyMatch(c -> twin.reaches(b, c) && twin.linksTo(a, c)));
      try (Connection connection = driver.open(graph, option)) {
        assertThat(Connections.rows(connection, sql))
            .isEqualTo(nodes(graph, "a").filter(passes).mapToObj(String::valueOf).toList());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (SELECT MAX((SELECT COUNT(*) FROM c WHERE a.node REACHES c.node)) FROM b) \
            | (SELECT COUNT(*) FROM c WHERE a.node REACHES c.node)
          EXISTS (SELECT 1 FROM b WHERE EXISTS (SELECT 1 FROM c WHERE c.x > b.x + 9)) | FALSE
          a.x NOT IN (SELECT b.x FROM b WHERE a.x = b.x AND NOT EXISTS ( \
            SELECT 1 FROM c WHERE b.node REACHES c.node AND a.x = c.x)) \
            | NOT EXISTS (SELECT 1 FROM b WHERE a.x = b.x AND NOT EXISTS ( \
            SELECT 1 FROM c WHERE b.node REACHES c.node AND b.x = c.x))
          """)
  void nestedSubQueriesEqualTheirPlainerForms(String nested, String plain) throws SQLException {
    String sql = "SELECT a.node, %s FROM a";
    for (int seed = 0; seed < GRAPHS; seed++) {
      try (Connection connection = Connections.OURS.open(graph(seed))) {
        assertThat(RandomQueries.sortedRows(connection, sql.formatted(nested)))
            .isEqualTo(RandomQueries.sortedRows(connection, sql.formatted(plain)));
      }
    }
  }

  @Test
  void severalSubQueriesOfASelectListNameAQueryFurtherOut() throws SQLException {
    String counts =
        "(SELECT COUNT(*) FROM c WHERE a.node REACHES c.node) + (SELECT COUNT(*) FROM c WHERE a.node LINKS TO c.node)";
    try (Connection connection = Connections.OURS.open(graph(0))) {
      assertThat(
              RandomQueries.sortedRows(
                  connection, "SELECT (SELECT MAX(" + counts + ") FROM b) FROM a"))
          .isNotEmpty()
          .isEqualTo(RandomQueries.sortedRows(connection, "SELECT " + counts + " FROM a"));
    }
  }

  private static IntStream nodes(Graph graph, String tag) {
    return IntStream.range(0, graph.nodeCount())
        .filter(node -> graph.tags().get(graph.tagOf().get(node)).name().equals(tag));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HGSemiJoin | a WHERE EXISTS (SELECT 1 FROM b WHERE a.node REACHES b.node LIMIT 1)
          HGJoin     | a WHERE EXISTS (SELECT 1 FROM b WHERE a.node REACHES b.node LIMIT 1 OFFSET 2)
          HGAntiJoin | a WHERE NOT EXISTS (SELECT DISTINCT x FROM b WHERE a.node REACHES b.node)
          HGSemiJoin | a WHERE x IN (SELECT DISTINCT b.x FROM b WHERE a.node REACHES b.node)
          HGAntiJoin | a WHERE node NOT IN (SELECT m.node FROM a m, b WHERE m.node LINKS TO b.node)
          HGAntiJoin | a WHERE x NOT IN (SELECT b.x FROM b WHERE a.node REACHES b.node)
          HGJoin     | a, b WHERE a.node REACHES b.node AND a.x = 1 OR a.node REACHES b.node AND b.x > 1
          """)
  void runsAsASweep(String operator, String from) throws SQLException {
    String sql = "SELECT a.node FROM " + from;
    for (int seed = 0; seed < GRAPHS; seed++) {
      GraphIndex index = GraphIndex.of(graph(seed));
      try (Connection connection = Connections.OURS.open(index)) {
        assertThat(RandomQueries.sortedRows(connection, sql))
            .isEqualTo(RandomQueries.sortedRowsWithRulesOff(index, sql));
        assertThat(Connections.plan(connection, sql)).contains(operator);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aConditionGuardsThoseAfterIt(Connections driver) throws SQLException {
    String pairs = "SELECT a.node, b.node FROM a, b WHERE a.node REACHES b.node AND ";
    for (int seed = 0; seed < GRAPHS; seed++) {
      try (Connection connection = driver.open(graph(seed))) {
        List<String> expected = RandomQueries.sortedRows(connection, pairs + "a.x > b.x");
        assertThat(
                RandomQueries.sortedRows(connection, pairs + "a.x <> b.x AND 12 / (a.x - b.x) > 0"))
            .isEqualTo(expected);
      }
    }
  }
}
