package io.hgjoin.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real PostgreSQL is the source, and its own recursive queries give the same rows here. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_POSTGRES", matches = "true")
class PostgresRecursionIT {
  private static final int PARTS = 30;

  private static final String DEFINITION =
      """
      {
        "jdbc": {
          "url": "${WORKSHOP_URL}?currentSchema=%s",
          "user": "${WORKSHOP_USER}",
          "password": "${WORKSHOP_PASSWORD}"
        },
        "nodes": {"table": "part", "references": "parent_id"},
        "edges": {"table": "bill", "source": "whole", "target": "piece", "type": "kind"}
      }
      """;

  private static final String CLOSURE =
      """
      WITH RECURSIVE r(root, id) AS (
        SELECT id, id FROM part UNION SELECT r.root, b.piece FROM r JOIN bill b ON b.whole = r.id)
      SELECT root, COUNT(*) FROM r GROUP BY root""";

  private static final List<String> QUERIES =
      List.of(
          CLOSURE,
          """
          WITH RECURSIVE r AS (
            SELECT id, name, parent_id FROM part WHERE id < 4
            UNION SELECT p.id, p.name, p.parent_id FROM part p JOIN r ON p.parent_id = r.id)
          SELECT id, name FROM r""",
          """
          WITH RECURSIVE r AS (
            SELECT id, parent_id, 0 AS level, name::text AS path FROM part WHERE id > 25
            UNION ALL SELECT p.id, p.parent_id, level + 1, p.name || '/' || path
            FROM r JOIN part p ON p.id = r.parent_id WHERE level < 8)
          SELECT id, level, path FROM r""",
          """
          WITH RECURSIVE r(id) AS (
            SELECT 28 UNION SELECT whole FROM bill, r WHERE piece = id AND kind = 'bought')
          SELECT r.id, p.name FROM r LEFT JOIN part p USING (id)""",
          """
          WITH RECURSIVE r(id, depth) AS (
            SELECT 2, 0 UNION ALL
            SELECT piece, depth + 1 FROM bill JOIN r ON whole = id WHERE depth < 5)
          SELECT id, MIN(depth), COUNT(*) AS count FROM r GROUP BY id""",
          """
          WITH RECURSIVE r(id, amount, path) AS (
            SELECT id, 1::numeric, ARRAY[id] FROM part WHERE name ILIKE 'P1_'
            UNION ALL SELECT piece, amount * quantity, path || piece
            FROM r JOIN bill ON whole = id WHERE piece <> ALL(path))
          SELECT DISTINCT ON (id) id, path::text, SUM(amount) OVER (PARTITION BY id) AS total
          FROM r ORDER BY id, CARDINALITY(r.path) DESC, r.path""",
          """
          WITH RECURSIVE r(id) AS (
            SELECT 1 UNION ALL SELECT piece FROM bill JOIN r ON whole = id WHERE piece IS NOT NULL)
          SEARCH DEPTH FIRST BY id SET place CYCLE id SET is_cycle USING path
          SELECT id, is_cycle, RANK() OVER (ORDER BY place) FROM r""",
          """
          WITH RECURSIVE r AS (
            SELECT * FROM bill WHERE whole = 3
            UNION SELECT b.* FROM bill b JOIN r ON b.whole = r.piece)
          SELECT * FROM r""",
          """
          SELECT id FROM part WHERE id NOT IN (
            WITH RECURSIVE r(id) AS (
              SELECT 1 UNION SELECT piece FROM bill JOIN r ON whole = r.id)
            SELECT id FROM r WHERE id IS NOT NULL)""");

  @TempDir Path folder;

  /** An even seed gives a forest and a DAG; an odd one cycles, and NULL and dangling keys. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 7})
  void bothGiveTheSameRows(int seed) throws IOException, SQLException {
    String schema = "recursion" + seed;
    Path source =
        Files.writeString(folder.resolve("parts.graph.json"), DEFINITION.formatted(schema));
    try (Connection postgres =
        DriverManager.getConnection(
            System.getenv("WORKSHOP_URL") + "?currentSchema=" + schema,
            System.getenv("WORKSHOP_USER"),
            System.getenv("WORKSHOP_PASSWORD"))) {
      try (Statement statement = postgres.createStatement()) {
        statement.execute(
            "CREATE SCHEMA " + schema + ";" + tables(new Random(seed), seed % 2 == 0));
      }
      try (Connection graph = DriverManager.getConnection("jdbc:hgjoin:" + source)) {
        for (String sql : QUERIES) {
          assertThat(FaultsTest.rows(graph, sql))
              .as(sql)
              .containsExactlyInAnyOrderElementsOf(FaultsTest.rows(postgres, sql));
        }
        assertThat(Connections.plan(graph, CLOSURE)).doesNotContain("HgRecursion");
      }
    }
  }

  private static String tables(Random random, boolean isClean) {
    StringJoiner sql = new StringJoiner(";");
    sql.add("CREATE TABLE part (id int PRIMARY KEY, name varchar(9), parent_id int)");
    sql.add("CREATE TABLE bill (whole int, piece int, kind text, quantity numeric(4, 1))");
    for (int id = 1; id <= PARTS; id++) {
      String parent = isClean ? key(random, 1, id - 1) : anyKey(random);
      sql.add("INSERT INTO part VALUES (%d, 'p%d', %s)".formatted(id, id, parent));
    }
    for (int edge = 0; edge < 2 * PARTS; edge++) {
      int whole = random.nextInt(1, PARTS);
      sql.add(
          "INSERT INTO bill VALUES (%s, %s, '%s', %s)"
              .formatted(
                  isClean ? whole : anyKey(random),
                  isClean ? key(random, whole + 1, PARTS) : anyKey(random),
                  random.nextInt(4) == 0 ? "made" : "bought",
                  random.nextInt(1, 5) / 2.0));
    }
    return sql.toString();
  }

  private static String anyKey(Random random) {
    return random.nextInt(15) == 0 ? "NULL" : key(random, 1, PARTS + 2);
  }

  private static String key(Random random, int first, int last) {
    return first > last ? "NULL" : Integer.toString(random.nextInt(first, last + 1));
  }
}
