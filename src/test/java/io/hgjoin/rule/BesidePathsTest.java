package io.hgjoin.rule;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Each rule for what stands beside a path gives what testing every pair gives. The twin of a query
 * hides its conditions, written here in braces, from all rules, and runs a sub-query for each row.
 */
class BesidePathsTest {
  private static final List<String> PATHS =
      List.of(
          "$1.node REACHES $2.node",
          "$1.node REACHES $2.node",
          "$2.node REACHES $1.node",
          "$1.\"ref\" REACHES $2.\"ref\"",
          "$1.node LINKS TO $2.node",
          "$1.node REACHES $2.node WITHIN 3",
          "$2.node REACHES $1.node VIA ('p', 'q')",
          "($1.\"ref\" = $2.node OR $1.\"ref\" REACHES $2.node)",
          "($1.\"ref\" REACHES $2.\"ref\" OR $2.\"ref\" = $1.\"ref\")");
  private static final List<String> OTHER_TIES =
      List.of(
          "($1.node REACHES $2.node OR $2.node REACHES $1.node)",
          "($2.\"ref\" REACHES $1.node OR $1.node = $2.\"ref\" OR $1.node REACHES $2.\"ref\")",
          "($1.node LINKS TO $2.node OR $2.node LINKS TO $1.node AND $1.x > 0)",
          "$1.node REACHES $2.node AND NOT $2.node REACHES $1.node",
          "DISTANCE($1.node, $2.node) <= 2",
          "3 > DISTANCE($2.\"ref\", $1.node)",
          "DISTANCE($1.node, $2.node) < 2.5",
          "DISTANCE($1.node, $2.node) = 2",
          "DISTANCE($1.node, $2.node) = 1",
          "DISTANCE($1.node, $2.node) > 1",
          "DISTANCE($1.node, $2.node) <= 1 + 1",
          "DISTANCE($1.node, $2.node) <= $1.x",
          "DISTANCE($1.node, $2.node) BETWEEN 1 AND 3",
          "DISTANCE($1.node, $2.node, ARRAY['p']) IS NOT NULL");
  private static final List<String> BESIDE =
      List.of(
          "$1.node <> $2.node",
          "$1.\"ref\" <> $2.node",
          "$1.x = $2.x",
          "$1.word = $2.word",
          "$1.price = $2.price",
          "$1.word <> $2.word",
          "$1.x IS DISTINCT FROM $2.x",
          "($1.x = $2.x) IS NOT TRUE",
          "$1.x < $2.x",
          "$1.y >= $2.y + 1",
          "$2.y * 0.5e0 > $1.x",
          "$2.price <= $1.x",
          "$1.word < $2.word",
          "$1.x > 0",
          "$2.y < 40",
          "($1.x > 0 OR $2.word = 'w1')",
          "$1.x + $2.x = 1");
  private static final List<String> FUNCTIONS =
      List.of(
          "COUNT(*)",
          "COUNT(*)",
          "COUNT($2.word)",
          "SUM($2.x)",
          "SUM($2.price)",
          "SUM($2.y * 0.25e0)",
          "SUM(CAST($2.x * 1000000000000000000 AS DECIMAL(38)))",
          "AVG($2.y)",
          "MIN($2.word)",
          "MAX($2.price)",
          "MAX($2.y)",
          "MIN($2.x)",
          "VAR_POP($2.y)",
          "STDDEV_SAMP($2.x)",
          "COUNT(DISTINCT $2.node)",
          "COUNT(DISTINCT $2.word)",
          "COUNT(DISTINCT $2.y)",
          "SUM(DISTINCT $2.y)",
          "COUNT(*) FILTER (WHERE $2.x > 0)",
          "SUM($2.y) FILTER (WHERE $1.x > 0)",
          "SUM($1.x * $2.x)",
          "MAX($1.x - $2.x)",
          "MIN(DISTANCE($1.node, $2.node))",
          "MAX(DISTANCE($1.node, $2.node))");

  @Property(tries = 90, seed = "1", shrinking = ShrinkingMode.OFF)
  void aggregatesOverJoins(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String join = pick(random, List.of("JOIN", "JOIN", "JOIN", "LEFT JOIN", "RIGHT JOIN"));
    String from = "FROM a u %s %s v ON {%s}".formatted(join, table(random), tie(random, "u", "v"));
    assertSameRows(random, 240, aggregate(random, List.of("u", "v"), from));
  }

  @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF)
  void aggregatesOverLargerPatterns(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String from =
        "FROM a u JOIN b v ON {%s} JOIN %s w ON {%s%s}"
            .formatted(
                tie(random, "u", "v"),
                table(random),
                tie(random, "v", "w"),
                random.nextInt(3) > 0 ? "" : " AND " + between(random, BESIDE, "u", "w"));
    assertSameRows(random, 90, aggregate(random, List.of("u", "v", "w"), from));
  }

  @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
  void subQueries(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String condition =
        random.nextInt(4) > 0
            ? tie(random, "u", "v")
            : between(random, BESIDE, "u", "v") + " AND " + between(random, BESIDE, "v", "u");
    String from = "FROM %s v WHERE {%s}".formatted(table(random), condition);
    List<String> queries =
        List.of(
            "SELECT node FROM a u WHERE EXISTS (SELECT 1 %s)",
            "SELECT node FROM a u WHERE NOT EXISTS (SELECT 1 %s)",
            "SELECT node FROM a u WHERE x > 2 OR EXISTS (SELECT 1 %s)",
            "SELECT node FROM a u WHERE y > ALL (SELECT v.y %s)",
            "SELECT node, (SELECT COUNT(*) %s) FROM a u",
            "SELECT node, (SELECT MAX(v.word) %s) FROM a u",
            "SELECT node, (SELECT v.y %s ORDER BY v.x DESC, v.node LIMIT 1) FROM a u");
    assertSameRows(random, 150, pick(random, queries).formatted(from));
  }

  @Property(tries = 30, seed = "4", shrinking = ShrinkingMode.OFF)
  void nearestAndFarthestRows(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String distance = between(random, List.of("DISTANCE($1.\"ref\", $2.node)"), "u", "v");
    String where =
        pick(
            random,
            List.of(
                "v.x > 1",
                "v.x > 1 AND u.x = v.x",
                distance + " IS NOT NULL",
                distance + " <= 3 AND u.x > 0"));
    String key = pick(random, List.of("u.node", "v.word"));
    assertSameRows(
        random,
        graph(random, 4 + random.nextInt(200), random.nextBoolean()),
        "SELECT %s, MIN(<%s>), MAX(<%2$s>), COUNT(*) FROM a u, a v WHERE {%s} GROUP BY %1$s"
            .formatted(key, distance, where));
  }

  @Property(tries = 30, seed = "14", shrinking = ShrinkingMode.OFF)
  void rowsWhoseRepeatsOrPartnersDoNotCount(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String join = "JOIN %s v ON {%s}".formatted(table(random), tie(random, "u", "v"));
    List<String> queries =
        List.of(
            "SELECT u.node, v.x FROM a u LEFT %s WHERE v.node IS NULL",
            "SELECT u.node, v.y FROM a u LEFT %s WHERE v.x IS NULL AND (u.x > 0 OR v.y > 3)",
            "SELECT x, word FROM a EXCEPT SELECT v.x, v.word FROM a u %s WHERE u.y < 3",
            "SELECT u.y, v.x FROM a u %s INTERSECT SELECT y, x FROM b",
            "SELECT v.y FROM a u %s UNION SELECT x FROM b");
    assertSameRows(random, 150, pick(random, queries).formatted(join));
  }

  @Property(tries = 25, seed = "5", shrinking = ShrinkingMode.OFF)
  void firstRows(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String from = "FROM a u JOIN %s v ON {%s}".formatted(table(random), tie(random, "u", "v"));
    String order =
        pick(random, List.of("v.y DESC", "v.word NULLS FIRST, u.x, v.price", "u.x DESC"))
            + ", v.node, u.node";
    String partition = pick(random, List.of("u.node", "u.word", "v.x"));
    int most = 1 + random.nextInt(4);
    assertSameRows(
        random,
        240,
        random.nextBoolean()
            ? "SELECT u.node, v.node %s ORDER BY %s LIMIT %d OFFSET 1".formatted(from, order, most)
            : """
            SELECT * FROM (SELECT u.node, v.y, ROW_NUMBER() OVER (PARTITION BY %s ORDER BY %s) n %s)
            WHERE n <= %d"""
                .formatted(partition, order, from, most));
  }

  @Property(tries = 30, seed = "6", shrinking = ShrinkingMode.OFF)
  void cyclesOfFour(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    List<String> ties = new ArrayList<>(PATHS);
    ties.add("$1.x = $2.x");
    String from =
        "FROM a u JOIN b v ON {%s} JOIN %s w ON {%s} JOIN c z ON {%s AND %s}"
            .formatted(
                between(random, PATHS, "u", "v"),
                table(random),
                between(random, ties, "v", "w"),
                between(random, ties, "w", "z"),
                between(random, ties, "z", "u"));
    String key = pick(random, List.of("u", "v", "w", "z")) + ".node";
    assertSameRows(
        random, 60, "SELECT %s, COUNT(*), SUM(w.y) %s GROUP BY %1$s".formatted(key, from));
  }

  @Property(tries = 3, seed = "7", shrinking = ShrinkingMode.OFF)
  void manyRowsTakeTreesAndSets(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String beside = pick(random, List.of("u.y < v.y", "u.x >= v.x", "u.y <> v.y"));
    assertSameRows(
        random,
        graph(random, 1000, true),
        """
        SELECT u.node, SUM(v.y), MAX(v.y), COUNT(DISTINCT v.node + v.x) FROM a u JOIN a v
        ON {%s AND %s} GROUP BY u.node"""
            .formatted(between(random, PATHS.subList(0, 1), "u", "v"), beside));
  }

  @Property(tries = 8, seed = "8", shrinking = ShrinkingMode.OFF)
  void aTinyVertexNarrowsItsNeighbour(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    String from =
        "FROM (SELECT * FROM a WHERE node IN (70, 130)) u JOIN a v ON {%s} JOIN a w ON {%s}"
            .formatted(tie(random, "u", "v"), tie(random, "v", "w"));
    assertSameRows(
        random, graph(random, 200, true), aggregate(random, List.of("u", "v", "w"), from));
  }

  @Property(tries = 4, seed = "9", shrinking = ShrinkingMode.OFF)
  void sumsWithoutLabelsAreThoseWithThem(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    Graph graph = graph(random, 3000 + random.nextInt(9000), false);
    String sql =
        "SELECT u.node, COUNT(*), SUM(v.y), MIN(v.x) FROM a u JOIN a v ON %s GROUP BY u.node"
            .formatted(
                between(random, List.of(PATHS.get(0), PATHS.get(3), PATHS.get(7)), "u", "v"));
    try (Connection without = Connections.OURS.open(graph, "labelBudget=1", "threads=3");
        Connection with = Connections.OURS.open(graph, "labelBudget=1g")) {
      assertThat(rounded(without, sql)).as(sql).isEqualTo(rounded(with, sql));
    }
  }

  private static String table(Random random) {
    return random.nextBoolean() ? "a" : "b";
  }

  private static String tie(Random random, String first, String second) {
    List<String> conjuncts = new ArrayList<>();
    conjuncts.add(between(random, random.nextInt(3) == 0 ? OTHER_TIES : PATHS, first, second));
    for (int i = random.nextInt(5); i > 0; i /= 4) {
      conjuncts.add(between(random, BESIDE, first, second));
    }
    Collections.shuffle(conjuncts, random);
    return String.join(" AND ", conjuncts);
  }

  private static String between(Random random, List<String> choices, String one, String other) {
    boolean turned = random.nextBoolean();
    return pick(random, choices)
        .replace("$1", turned ? other : one)
        .replace("$2", turned ? one : other);
  }

  private static String aggregate(Random random, List<String> tables, String from) {
    Set<String> keys = new LinkedHashSet<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      keys.add(pick(random, tables) + pick(random, List.of(".node", ".word", ".x", ".x > 0")));
    }
    List<String> selected = new ArrayList<>(keys);
    for (int i = keys.isEmpty() ? 1 + random.nextInt(2) : random.nextInt(3); i > 0; i--) {
      selected.add(between(random, FUNCTIONS, "v", pick(random, tables)));
    }
    String groupBy = keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys);
    return "SELECT "
        + String.join(", ", selected).replaceAll("DISTANCE\\(.*?\\)", "<$0>")
        + " "
        + from
        + groupBy;
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A forest, a dense acyclic graph, or one with a few cycles or a large one. */
  private static Graph graph(Random random, int nodes, boolean dense) {
    GraphBuilder builder = new GraphBuilder();
    for (int node = 0; node < nodes; node++) {
      builder.addNode(
          node < 3 ? RandomGraphs.TAGS.get(node) : dense ? "a" : pick(random, RandomGraphs.TAGS));
      Map<String, Object> values = new LinkedHashMap<>();
      values.put("x", random.nextInt(5) - 2);
      values.put("y", random.nextInt(nodes));
      values.put("price", random.nextInt(3) + "." + (10 + random.nextInt(2)));
      values.put("word", "w" + random.nextInt(3));
      values.put("ref", random.nextInt(nodes + 4) - 1);
      for (Map.Entry<String, Object> value : values.entrySet()) {
        if (node < 3 || random.nextInt(8) > 0) {
          builder.setValue(node, value.getKey(), value.getValue().toString());
        }
      }
    }
    int degree = dense ? 3 : 1 + random.nextInt(3);
    int span = dense || random.nextBoolean() ? 12 : nodes;
    for (int node = 1; node < nodes; node++) {
      for (int edge = 0; edge < degree; edge++) {
        int target = node - 1 - random.nextInt(Math.min(node, span));
        builder.addEdge(node, target, List.of("p", "q", "r").get((node + edge) % 3));
      }
    }
    for (int back = random.nextInt(2) * random.nextInt(6); back > 0; back--) {
      builder.addEdge(random.nextInt(nodes), random.nextInt(nodes), "p");
    }
    return builder.build();
  }

  private static void assertSameRows(Random random, int mostNodes, String query)
      throws SQLException {
    assertSameRows(random, graph(random, 4 + random.nextInt(mostNodes), false), query);
  }

  /** A distance in angle brackets is hidden from the twin's rules too. */
  private static void assertSameRows(Random random, Graph graph, String query) throws SQLException {
    String distance = "<(DISTANCE\\(.*?\\))>";
    String sql = query.replaceAll("[{}]", "").replaceAll(distance, "$1");
    String twin =
        query
            .replaceAll("\\{(.*?)}", "CASE WHEN $1 THEN TRUE ELSE FALSE END")
            .replaceAll(distance, "($1 + 0)");
    GraphIndex exact = GraphIndex.of(graph);
    GraphIndex index =
        random.nextInt(3) > 0 ? exact : GraphIndex.of(graph, RandomIndexes.small(random, graph));
    String memory = "memory=" + (random.nextInt(6) == 0 ? "2k" : "64m");
    try (Connection fast = Connections.OURS.open(index, memory);
        Connection slow = Connections.OURS.open(exact, "forceDecorrelate=false")) {
      assertThat(Connections.plan(slow, twin)).as(twin).doesNotContain("HG");
      assertThat(rounded(fast, sql)).as(sql).isEqualTo(rounded(slow, twin));
    } catch (SQLException e) {
      throw new SQLException(sql, e);
    }
  }

  /** The order of its additions changes the last digits of a floating-point number. */
  private static List<String> rounded(Connection connection, String sql) throws SQLException {
    Pattern fraction = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");
    return Connections.rows(connection, sql).stream()
        .map(row -> fraction.matcher(row).replaceAll(number -> round(number.group())))
        .sorted()
        .toList();
  }

  private static String round(String number) {
    return String.format(Locale.ROOT, "%.4f", Double.parseDouble(number) + 1.234e-7);
  }
}
