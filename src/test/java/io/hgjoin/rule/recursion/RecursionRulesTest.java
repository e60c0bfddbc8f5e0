package io.hgjoin.rule.recursion;

import static io.hgjoin.testing.Connections.plan;
import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which recursions are rewritten, over files as users have them, and that their rows stay. */
class RecursionRulesTest {
  /** 4's manager has left. */
  private static final String EMPLOYEES =
      "id,name,active,manager_id\n1,a,1,\n2,b,1,1\n3,c,0,1\n4,d,1,9\n5,e,1,3\n6,f,1,2\n7,g,1,6\n8,h,1,2\n";

  private static final String PACKAGES =
      "id,kind\n1,app\n2,lib\n3,lib\n4,lib\n5,lib\n6,app\n7,app\n";

  /**
   * A diamond, a repeated row, a cycle, a self loop, a way through a deleted package, and NULL
   * ends.
   */
  private static final String DEPENDENCIES =
      "package_id,needs_id,kind\n1,2,runtime\n1,3,runtime\n2,4,runtime\n3,4,runtime\n3,4,runtime\n4,2,dev\n5,5,dev\n4,99,runtime\n99,5,runtime\n6,,dev\n,6,dev\n6,3,dev\n";

  @TempDir static Path folder;
  private static Connection rules;
  private static Connection noRules;
  private static Connection duckDb;

  @BeforeAll
  static void open() throws IOException, SQLException {
    Files.writeString(folder.resolve("employee.csv"), EMPLOYEES);
    Files.writeString(folder.resolve("package.csv"), PACKAGES);
    Files.writeString(folder.resolve("dependency.csv"), DEPENDENCIES);
    Files.writeString(folder.resolve("replaces.csv"), "old_id,new_id\n2,3\n3,2\n3,4\n");
    Path definition =
        Files.writeString(
            folder.resolve("company.graph.json"),
            """
            {"nodes": [{"file": "employee.csv", "name": "employee", "references": [{"column": "manager_id", "reversed": true}]},
                       {"file": "package.csv", "name": "package"}],
             "edges": [{"file": "dependency.csv", "name": "dependency", "source": "package_id", "target": "needs_id", "type": "kind",
                        "sourceTable": "package", "targetTable": "package"},
                       {"file": "replaces.csv", "name": "replaces", "source": "old_id", "target": "new_id",
                        "sourceTable": "package", "targetTable": "package"}]}
            """);
    rules = DriverManager.getConnection("jdbc:hgjoin:" + definition);
    noRules = DriverManager.getConnection("jdbc:hgjoin:" + definition + ";forceDecorrelate=false");
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
    try (Statement statement = duckDb.createStatement()) {
      for (String table : List.of("employee", "package", "dependency", "replaces")) {
        statement.execute(
            "CREATE TABLE %s AS FROM read_csv('%s', header = true)"
                .formatted(table, folder.resolve(table + ".csv")));
      }
    }
  }

  @AfterAll
  static void close() throws SQLException {
    rules.close();
    noRules.close();
    duckDb.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          each seed REACHES row # r AS (SELECT id, name FROM employee WHERE id = 1 UNION ALL SELECT e.id, e.name FROM r JOIN employee e ON e.manager_id = r.id) SELECT name FROM r
          HGJoinAggregate # r(boss, id) AS (SELECT id, id FROM employee UNION ALL SELECT r.boss, e.id FROM r JOIN employee e ON e.manager_id = r.id) SELECT boss, COUNT(*) FROM r GROUP BY boss
          filtered by active # r(id, d) AS (SELECT id, 0 FROM employee WHERE manager_id IS NULL UNION ALL SELECT e.id, r.d + 1 FROM r JOIN employee e ON e.manager_id = r.id WHERE e.active = 1) SELECT * FROM r
          WITHIN 2 # r(id, d) AS (SELECT 9, 1 UNION ALL SELECT e.id, r.d + 1 FROM r JOIN employee e ON e.manager_id = r.id WHERE r.d < 3) SELECT * FROM r
          REACHES OR IS # r(id, d) AS (SELECT id, 0 FROM employee WHERE id IN (4, 7) UNION ALL SELECT e.manager_id, r.d + 1 FROM r JOIN employee e ON e.id = r.id) SELECT * FROM r ORDER BY d
          any seed REACHES OR IS key # r(id) AS (SELECT 6 UNION SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id) SELECT * FROM r
          any seed REACHES OR IS key # r(id) AS (SELECT * FROM (VALUES (5), (5), (1000), (NULL)) v(x) UNION SELECT d.package_id FROM r JOIN dependency d ON d.needs_id = r.id) SELECT * FROM r
          HGJoin(edges=[input.vertex REACHES OR IS # r(app, id) AS (SELECT id, id FROM package WHERE kind = 'app' UNION SELECT r.app, d.needs_id FROM r JOIN dependency d ON d.package_id = r.id WHERE d.kind = 'runtime') SELECT * FROM r
          dependency JOIN package # r(id) AS (SELECT 1 UNION SELECT p.id FROM r JOIN dependency d ON d.package_id = r.id JOIN package p ON p.id = d.needs_id WHERE p.kind = 'lib') SELECT * FROM r
          key WITHIN 3 # r(id, d) AS (SELECT 1, 0 UNION SELECT e.needs_id, r.d + 1 FROM r JOIN dependency e ON e.package_id = r.id WHERE r.d < 3) SELECT id, MIN(d) FROM r GROUP BY id
          key WITHIN 4 # r(id, d) AS (SELECT 1, 0 UNION ALL SELECT e.needs_id, r.d + 1 FROM r JOIN dependency e ON e.package_id = r.id WHERE r.d < 4) SELECT COUNT(DISTINCT id) FROM r
          any seed REACHES edge # r AS (SELECT package_id, needs_id FROM dependency WHERE needs_id = 4 UNION SELECT d.package_id, d.needs_id FROM r JOIN dependency d ON d.needs_id = r.package_id) SELECT * FROM r
          HGJoinAggregate # r(a, b) AS (SELECT package_id, needs_id FROM dependency UNION SELECT r.a, d.needs_id FROM r JOIN dependency d ON d.package_id = r.b) SELECT COUNT(*) FROM r
          each seed REACHES key # r(a, b) AS (SELECT package_id, needs_id FROM dependency WHERE package_id IN (2, 6) UNION SELECT r.a, d.needs_id FROM r JOIN dependency d ON d.package_id = r.b) SELECT * FROM r
          VIA ('replaces') # r(a, b) AS (SELECT old_id, new_id FROM replaces UNION SELECT d.old_id, r.b FROM r JOIN replaces d ON d.new_id = r.a) SELECT * FROM r
          condition= # r(id) AS (SELECT 1 UNION SELECT DISTINCT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id WHERE d.needs_id > r.id) SELECT * FROM r
          any seed REACHES row # r AS (SELECT id, kind FROM package WHERE id = 4 UNION SELECT p.id, p.kind FROM r JOIN dependency d ON d.package_id = r.id JOIN package p ON p.id = d.needs_id) SELECT * FROM r
          <-> # r(id) AS (SELECT 6 UNION SELECT CASE WHEN d.needs_id = r.id THEN d.package_id ELSE d.needs_id END FROM r JOIN dependency d ON d.package_id = r.id OR d.needs_id = r.id WHERE d.kind = 'dev') SELECT * FROM r
          <-> # e(a, b) AS (SELECT old_id, new_id FROM replaces UNION SELECT new_id, old_id FROM replaces), r(id) AS (SELECT 4 UNION SELECT b FROM e JOIN r ON a = id) SELECT * FROM r
          each seed REACHES key # r(a, b) AS (SELECT package_id, needs_id FROM dependency UNION SELECT r.a, d.needs_id FROM r JOIN dependency d ON d.package_id = r.b) SELECT b FROM r WHERE a = 3
          one each way # e(a, b) AS (SELECT old_id, new_id FROM replaces UNION SELECT needs_id, package_id FROM dependency), r(id) AS (SELECT 4 UNION SELECT b FROM e JOIN r ON a = id) SELECT * FROM r
          any seed REACHES OR IS key # r(id, path) AS (SELECT 6, ARRAY[6] UNION ALL SELECT d.needs_id, r.path || ARRAY[d.needs_id] FROM r JOIN dependency d ON d.package_id = r.id WHERE NOT d.needs_id = ANY(r.path)) SELECT DISTINCT id FROM r
          a cycle's edges # r(id, kind, path) AS (SELECT 2, 'x', ARRAY[2] UNION ALL SELECT d.needs_id, d.kind, r.path || ARRAY[d.needs_id] FROM r JOIN dependency d ON d.package_id = r.id WHERE NOT d.needs_id = ANY(r.path)) SELECT DISTINCT id, kind FROM r
          depends on the walk so far # r(id, path) AS (SELECT 1, ARRAY[4] UNION ALL SELECT d.needs_id, r.path || ARRAY[d.needs_id] FROM r JOIN dependency d ON d.package_id = r.id WHERE NOT d.needs_id = ANY(r.path)) SELECT DISTINCT id FROM r
          a row for each path # r(id) AS (SELECT 1 UNION ALL SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id WHERE d.kind = 'runtime') SELECT COUNT(*) FROM r
          the length of every walk # r(id, d) AS (SELECT 1, 0 UNION SELECT e.needs_id, r.d + 1 FROM r JOIN dependency e ON e.package_id = r.id WHERE r.d < 5) SELECT * FROM r
          depends on the whole path # r(id, path) AS (SELECT id, name FROM employee WHERE id = 1 UNION ALL SELECT e.id, r.path || e.name FROM r JOIN employee e ON e.manager_id = r.id) SELECT path FROM r
          depends on the walk so far # r(id, n) AS (SELECT 1, 0 UNION SELECT d.needs_id, r.n + 1 FROM r JOIN dependency d ON d.package_id = r.id WHERE d.needs_id > r.n + 2 AND r.n < 9) SELECT * FROM r
          the order in which # r(id) AS (SELECT 2 UNION ALL SELECT e.id FROM r JOIN employee e ON e.manager_id = r.id) SELECT * FROM r LIMIT 3
          may carry the same active # r(active, id, d) AS (SELECT active, id, 0 FROM employee UNION SELECT r.active, e.id, r.d + 1 FROM r JOIN employee e ON e.manager_id = r.id) SELECT * FROM r
          WITHIN 2 # r(id, d) AS (VALUES (1, 0) UNION SELECT e.needs_id, r.d + 1 FROM r JOIN dependency e ON e.package_id = r.id WHERE r.d < 2) SELECT id, MIN(d) FROM r GROUP BY id
          each seed REACHES OR IS key # r(kind, id) AS (SELECT kind, id FROM package UNION SELECT r.kind, d.needs_id FROM r JOIN dependency d ON d.package_id = r.id) SELECT * FROM r
          """)
  void explainShowsTheRewriteOrTheReasonAndTheRowsStay(String shown, String rest)
      throws SQLException {
    String sql = "WITH RECURSIVE " + rest;
    assertThat(plan(rules, sql)).contains(shown);
    assertThat(plan(noRules, sql)).contains("HgRecursion");
    List<String> expected = rows(duckDb, sql);
    assertThat(rows(rules, sql)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(rows(noRules, sql)).containsExactlyInAnyOrderElementsOf(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "WHERE NOT looped"})
  void cycleClauseListsNoPathsForASetOfKeys(String filter) throws SQLException {
    String sql =
        "WITH RECURSIVE r(id) AS (SELECT 6 UNION ALL SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id) CYCLE id SET looped USING path SELECT DISTINCT id FROM r %s ORDER BY id"
            .formatted(filter);
    assertThat(plan(rules, sql)).contains("any seed REACHES OR IS key");
    assertThat(rows(rules, sql))
        .isEqualTo(rows(noRules, sql))
        .containsExactly("2", "3", "4", "5", "6", "99", "null");
  }

  @Test
  void walkFromOneRowKeepsItsOrder() throws SQLException {
    String walk =
        "WITH RECURSIVE r AS (SELECT * FROM employee WHERE id = %d UNION ALL SELECT e.* FROM r JOIN employee e ON %s) SELECT name FROM r";
    String up = walk.formatted(7, "e.id = r.manager_id");
    String down = walk.formatted(1, "e.manager_id = r.id");
    assertThat(plan(rules, up) + plan(rules, down)).doesNotContain("HgRecursion");
    assertThat(rows(rules, up)).containsExactly("g", "f", "b", "a");
    assertThat(rows(rules, down)).containsExactly("a", "b", "c", "f", "h", "e", "g");
  }

  @Test
  void filterInTheStepMayHaveAParameter() throws SQLException {
    String sql =
        "WITH RECURSIVE r(id) AS (SELECT 4 UNION SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id WHERE d.kind = ?) SELECT id FROM r ORDER BY id";
    try (PreparedStatement statement = rules.prepareStatement(sql)) {
      statement.setString(1, "dev");
      assertThat(rows(statement.executeQuery())).containsExactly("2", "4");
      statement.setString(1, "runtime");
      assertThat(rows(statement.executeQuery())).containsExactly("4", "5", "99");
    }
  }

  @Test
  void filterInTheStepMayNameAnOuterRow() throws SQLException {
    String sql =
        "SELECT p.id, (WITH RECURSIVE r(id) AS (SELECT 1 UNION SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id WHERE d.needs_id <> p.id) SELECT COUNT(*) FROM r) FROM package p ORDER BY 1";
    assertThat(plan(rules, sql)).contains("HgStepSearch");
    assertThat(rows(rules, sql)).isEqualTo(rows(duckDb, sql));
  }

  @Test
  void seedMayBeAParameterThatNamesNoNode() throws SQLException {
    String sql =
        "WITH RECURSIVE r(id) AS (SELECT CAST(? AS BIGINT) UNION SELECT d.needs_id FROM r JOIN dependency d ON d.package_id = r.id) SELECT id FROM r ORDER BY id";
    try (PreparedStatement statement = rules.prepareStatement(sql)) {
      statement.setLong(1, 99);
      assertThat(rows(statement.executeQuery())).containsExactly("5", "99");
      statement.setLong(1, 1000);
      assertThat(rows(statement.executeQuery())).containsExactly("1000");
    }
  }
}
