package io.hgjoin.rule;

import static io.hgjoin.testing.RandomPattern.and;
import static io.hgjoin.testing.RandomPattern.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.RandomPattern;
import io.hgjoin.testing.RandomQueries;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each rule that spares a query its rows gives what the same query gives with the rules off. */
class RulesOffTest {
  private static final List<String> FUNCTIONS =
      List.of(
          "COUNT(*)",
          "COUNT(%s.word)",
          "SUM(%s.x)",
          "SUM(%s.node)",
          "SUM(%s.price)",
          "SUM(%s.x * 0.5e0)",
          "AVG(%s.x)",
          "MIN(%s.word)",
          "MAX(%s.price)",
          "MIN(%s.node)",
          "COUNT(DISTINCT %s.node)",
          "COUNT(DISTINCT %s.word)",
          "SUM(DISTINCT %s.x)",
          "SUM(DISTINCT %s.node)",
          "COUNT(*) FILTER (WHERE %s.x > 0)");

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void aggregatesMakeNoRows(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 20));
    int size = 2 + random.nextInt(4);
    RandomPattern pattern = new RandomPattern(random, index.graph(), size, false);
    Assume.that(pattern.matches() != null);
    String sql = aggregate(random, size, random.nextInt(size), FUNCTIONS, pattern.fromWhere());
    // Calcite drops an aggregate that computes nothing, where it sees that the keys are unique.
    boolean onlyKeys = sql.matches("SELECT [^(]* FROM .*");
    assertSameRows(random, index, sql, onlyKeys ? "HgFetch|HGJoinAggregate" : "HGJoinAggregate");
  }

  @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
  void aggregatesOverALeftJoinKeepEmptyGroups(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 30));
    RandomPattern pattern = new RandomPattern(random, index.graph(), 2, random.nextInt(4) == 0);
    String from =
        "FROM %s LEFT JOIN %s ON %s"
            .formatted(pattern.table(0), pattern.table(1), and(pattern.conditions()));
    assertSameRows(
        random, index, aggregate(random, 2, random.nextInt(5) / 4, FUNCTIONS, from), "HG");
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void subQueriesAndOuterJoinsAreSweeps(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 30));
    List<String> queries =
        List.of(
            "SELECT a.node, (SELECT COUNT(*) FROM b WHERE a.node REACHES b.node) FROM a",
            "SELECT a.node, (SELECT MAX(b.x) FROM b WHERE b.\"ref\" REACHES a.node) FROM a",
            "SELECT a.node FROM a WHERE (SELECT COUNT(*) FROM b WHERE a.\"ref\" REACHES b.node) < 2",
            "SELECT a.node FROM a WHERE a.x IN (SELECT b.x FROM b WHERE a.node REACHES b.node)",
            "SELECT a.node FROM a WHERE a.\"ref\" IN (SELECT b.node FROM b, c WHERE b.node REACHES c.node)",
            "SELECT a.node FROM a WHERE a.\"ref\" NOT IN (SELECT b.\"ref\" FROM b, c WHERE b.node REACHES c.node)",
            "SELECT a.node, EXISTS (SELECT 1 FROM b WHERE a.node LINKS TO b.node) FROM a",
            "SELECT a.node, b.x FROM a LEFT JOIN b ON a.node REACHES b.node WHERE a.x > 0 AND b.x IS NULL",
            "SELECT a.node, b.x FROM a FULL JOIN b ON a.node REACHES b.node WHERE b.x > 0",
            """
            SELECT a.node, b.node, c.node FROM a LEFT JOIN b ON a.node LINKS TO b.node
            JOIN c ON c.node REACHES a.node AND a.x < 3""",
            """
            SELECT * FROM (SELECT a.x, COUNT(*) n FROM a, b WHERE a.node REACHES b.node GROUP BY a.x)
            WHERE x > 0 AND n > 1""",
            """
            SELECT a.node, c.node FROM a, c WHERE a.node REACHES c.node AND a.x > 0
            AND NOT EXISTS (SELECT 1 FROM b WHERE c.node LINKS TO b.node AND b.x > 0)""",
            """
            SELECT a.node, c.node FROM a, c WHERE a.node REACHES c.node
            AND NOT EXISTS (SELECT 1 FROM b WHERE a.node REACHES b.node AND b.node REACHES c.node)""",
            """
            SELECT COUNT(*) FROM a WHERE EXISTS (SELECT 1 FROM b WHERE a.node REACHES b.node
            AND NOT EXISTS (SELECT 1 FROM c WHERE b.node REACHES c.node))""");
    assertSameRows(random, index, queries.get(random.nextInt(queries.size())), "HG");
  }

  @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
  void filtersOnColumnsKeepWhatGeneratedCodeKeeps(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    GraphIndex index = RandomIndexes.of(random, RandomGraphs.of(random, 60));
    List<String> tests = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      String operator = List.of("=", "<>", "<", "<=", ">", ">=").get(random.nextInt(6));
      int n = random.nextInt(4);
      List<String> choices =
          List.of(
              "x %s %d".formatted(operator, n),
              "%d.5 %s x".formatted(n, operator),
              "node %s %d".formatted(operator, 9 * n),
              "node %s NODE_OF('n%d')".formatted(operator, 30 * n),
              "node BETWEEN %d AND 4000000000".formatted(n),
              "price %s %d.11".formatted(operator, n),
              "price %s %d".formatted(operator, n),
              "word %s 'w%d'".formatted(operator, n),
              "word %s 'w%d '".formatted(operator, n),
              "word IN ('w%d', 'w', 'w1 ')".formatted(n),
              "(x NOT IN (%d, 1) OR x IS NULL)".formatted(n),
              "word IS NOT NULL",
              "word LIKE '%%%d'".formatted(n));
      tests.add(choices.get(random.nextInt(choices.size())));
    }
    String sql = "SELECT node, word FROM a WHERE " + String.join(" AND ", tests);
    assertSameRows(random, index, sql, "");
    String ids = "SELECT node FROM hgjoin.nodes WHERE id IN ('n1', 'n%d', 'n') AND tag <> 'c'";
    assertSameRows(random, index, ids.formatted(random.nextInt(70)), "HgFilter");
  }

  private static String aggregate(
      Random random, int size, int grouped, List<String> functions, String from) {
    List<String> keys = new ArrayList<>();
    for (String name : List.of("node", "word", "x")) {
      if (random.nextInt(3) == 0) {
        keys.add(column(grouped, name));
      }
    }
    List<String> selected = new ArrayList<>(keys);
    for (int i = keys.isEmpty() ? 0 : random.nextInt(4); i < 3; i++) {
      selected.add(
          functions.get(random.nextInt(functions.size())).formatted("v" + random.nextInt(size)));
    }
    String groupBy = keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys);
    return "SELECT " + String.join(", ", selected) + " " + from + groupBy;
  }

  private static void assertSameRows(Random random, GraphIndex index, String sql, String operator)
      throws SQLException {
    try (Connection connection = Connections.OURS.open(index, RandomQueries.options(random))) {
      assertThat(RandomQueries.sortedRows(connection, sql))
          .as(sql)
          .isEqualTo(RandomQueries.sortedRowsWithRulesOff(index, sql));
      assertThat(Connections.plan(connection, sql)).as(sql).containsPattern(operator);
    }
  }
}
