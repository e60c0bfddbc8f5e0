package io.hgjoin.rel;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.calcite.util.Util;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Our kernels and the planner's choice of operators, against Calcite's generated code and its
 * Enumerable operators, which the stock driver runs.
 */
@Tag("slow")
class RelationalQueriesIT {
  /** Enough for filters to be sliced, and shared among threads. */
  private static final int ROWS = 70_000;

  private static final List<String> WORDS =
      List.of("", "a", "ab", "abab", "Ba c", "été", "x%y", "aXb");

  private static Connection ours;
  private static Connection tight;
  private static Connection stock;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException, SQLException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("id,k,n,d,wide,w,name,boss\n");
    for (int id = 1; id <= ROWS; id++) {
      csv.append(
          String.join(
              ",",
              String.valueOf(id),
              String.valueOf(random.nextInt(50)),
              random.nextInt(9) == 0 ? "" : String.valueOf(random.nextInt(2000) - 1000),
              random.nextInt(9) == 0
                  ? ""
                  : BigDecimal.valueOf(random.nextInt(20_000) - 10_000, 2).toPlainString(),
              BigDecimal.valueOf(random.nextLong() / 100, 3).toPlainString(),
              WORDS.get(random.nextInt(WORDS.size())),
              "n" + random.nextInt(ROWS),
              (1 + random.nextInt(id)) + "\n"));
    }
    Files.writeString(folder.resolve("t.csv"), csv);
    Path definition =
        Files.writeString(
            folder.resolve("t.graph.json"),
            """
            {"nodes": [{"file": "t.csv", "name": "t", "references": [{"column": "boss"}]}]}
            """);
    GraphIndex index =
        GraphIndex.of(
            Loader.load(definition, LoadOptions.DEFAULT, 1, LoadProgress.NONE),
            LabelBudget.parse(Map.of()));
    ours = Connections.OURS.open(index, "threads=3");
    tight = Connections.OURS.open(index, "memory=256k");
    stock = Connections.STOCK.open(index);
  }

  @AfterAll
  static void close() throws SQLException {
    ours.close();
    tight.close();
    stock.close();
  }

  private static List<String> sorted(Connection connection, String sql) throws SQLException {
    return Connections.rows(connection, sql).stream().sorted().toList();
  }

  /** Checks a query, whose plan has to show something. */
  private static void check(String sql, String inPlan) throws SQLException {
    List<String> expected = sorted(stock, sql);
    assertThat(expected).as(sql).isNotEmpty();
    assertThat(sorted(ours, sql)).as(sql).isEqualTo(expected);
    assertThat(sorted(tight, sql)).as(sql).isEqualTo(expected);
    assertThat(Connections.plan(ours, sql)).contains(inPlan);
  }

  @Test
  void kernelsAgreeWithGeneratedCode() throws SQLException {
    for (String columns :
        List.of(
            "n + k, n - 3, n * k, n / (k + 1), MOD(n, 7), n < k, n >= k, n <> 5, n * 1e0 / 4 > k",
            "d + n, d - 0.125, d * d, d < n, d = 1.5, wide > d, CAST(d AS DECIMAL(9, 4)), CAST(d AS DECIMAL(9, 1)), CAST(n AS DECIMAL(7, 2))",
            "UPPER(w), LOWER(w), CHAR_LENGTH(w), SUBSTRING(name FROM 2 FOR 3), SUBSTRING(w FROM 2), POSITION('b' IN w), REPLACE(w, 'a', name), TRIM(LEADING 'a' FROM w), TRIM(w), w || '/' || name",
            "w LIKE 'a%', name LIKE '%1%2', name LIKE 'n1%1%', name LIKE '%', name LIKE 'n_2%', name LIKE 'n7', w || name LIKE '%' || w || 'n%3', w = name, w < name",
            "CAST(n AS VARCHAR), CAST(n AS VARCHAR(30)), CAST(name AS VARCHAR(2)), CAST(SUBSTRING(name FROM 2) AS INTEGER), CAST(n AS DOUBLE)",
            "COALESCE(n, k), COALESCE(n * 2, n, 0), COALESCE(UPPER(w), name), CASE WHEN n > 0 THEN w WHEN d > 0 THEN name END, n > 0 OR d > 0, n > 0 AND NOT d > 0, (n > 0) IS NOT TRUE, d IS NULL, CARDINALITY(ARRAY[n, k] || ARRAY[k])")) {
      check("SELECT id, " + columns + " FROM t WHERE id <= 600", "HgProject");
    }
  }

  @Test
  void decimalsPastALongAreExact() throws SQLException {
    for (String row :
        Connections.rows(
            ours,
            "SELECT wide, d, wide * d, wide + 0.00001 FROM t WHERE id <= 99 AND d IS NOT NULL")) {
      List<BigDecimal> x = Arrays.stream(row.split(",")).map(BigDecimal::new).toList();
      assertThat(x.get(2)).isEqualByComparingTo(x.get(0).multiply(x.get(1)));
      assertThat(x.get(3)).isEqualByComparingTo(x.get(0).add(new BigDecimal("0.00001")));
    }
  }

  /** The stock driver shares our filters, so their twin is the same condition as a column. */
  @Test
  void filtersKeepTheRowsForWhichTheirConditionIsTrue() throws SQLException {
    List<String> conditions =
        List.of(
            "k = 7",
            "k BETWEEN 3 AND 9 AND n IS NULL",
            "n IN (1, 5, -900) OR n > 990",
            "d <= -12.345",
            "k > 2.5 AND k < 3.5",
            "w = 'ab'",
            "w <> 'ab' AND w IS NOT NULL",
            "name = 'n17' OR name >= 'n9990'",
            "name = 'n4711'",
            "id IN (3, 9, 99999)",
            "id > 5 AND n + k = 12",
            "node < 20");
    String sums =
        conditions.stream()
            .map(each -> "SUM(CASE WHEN " + each + " THEN CAST(id AS BIGINT) END)")
            .collect(Collectors.joining(", "));
    List<String> expected =
        List.of(Connections.rows(stock, "SELECT " + sums + " FROM t").get(0).split(","));
    for (int i = 0; i < conditions.size(); i++) {
      // A column gets codes only after some runs.
      for (int run = 0; run < 6; run++) {
        assertThat(Connections.rows(ours, "SELECT SUM(id) FROM t WHERE " + conditions.get(i)))
            .as(conditions.get(i))
            .containsExactly(expected.get(i));
      }
    }
  }

  @Test
  void joinsUseIndexesBoundsAndTheSmallerSide() throws SQLException {
    check(
        "SELECT a.id, b.name FROM t a LEFT JOIN t b ON b.id = a.n WHERE a.id < 40", "type=[right]");
    check(
        "SELECT a.id, e.target FROM t a JOIN hgjoin.edges e ON e.source = a.node WHERE a.id < 9",
        "keys=");
    check(
        "SELECT a.id FROM t a WHERE a.id IN (1, 2, 69000, 69999) AND EXISTS (SELECT 1 FROM t b WHERE b.boss = a.id)",
        "right_semi");
    check(
        "SELECT a.id FROM t a WHERE a.id IN (1, 2, 69000, 69999) AND NOT EXISTS (SELECT 1 FROM t b WHERE b.boss = a.id)",
        "right_anti");
    check(
        "SELECT a.id, b.id FROM t a JOIN t b ON b.n > a.n - 2 AND b.n <= a.n + 9 WHERE a.id < 50 AND b.id < 900",
        "bounds=");
    check(
        "SELECT a.id, g.c FROM t a JOIN (SELECT boss, COUNT(*) c FROM t GROUP BY boss) g ON g.boss = a.id WHERE a.id = 2",
        "HgGroup");
    check(
        "SELECT COUNT(*), MAX(b.name) FROM t a JOIN t b ON a.name = b.name AND a.w = b.w", "keys=");
  }

  @Test
  void recursionLooksUpAKeptTable() throws SQLException {
    List<String> bosses = Connections.rows(ours, "SELECT boss FROM t ORDER BY id");
    List<String> chain = new ArrayList<>(List.of("70000"));
    while (!Util.last(chain).equals("1")) {
      chain.add(bosses.get(Integer.parseInt(Util.last(chain)) - 1));
    }
    String sql =
        "WITH RECURSIVE r(id) AS (SELECT id FROM t WHERE id = 70000 UNION SELECT t.boss FROM r JOIN t ON t.id = r.id) SELECT id FROM r";
    assertThat(Connections.rows(ours, sql)).isEqualTo(chain);
    assertThat(Connections.rows(tight, sql)).isEqualTo(chain);
  }

  @Test
  void sortsGroupsAndWindowsSpill() throws SQLException {
    check("SELECT id FROM t ORDER BY w DESC, name, id LIMIT 5 OFFSET 60000", "HgSort");
    check(
        "SELECT COUNT(*), MAX(s), MIN(s) FROM (SELECT name, SUM(d) s FROM t GROUP BY name)",
        "HgGroup");
    check("SELECT COUNT(DISTINCT name) FROM t", "HgGroup");
    check(
        "SELECT id, r FROM (SELECT id, RANK() OVER (PARTITION BY k ORDER BY boss DESC) r FROM t WHERE id < 9000) WHERE r <= 2",
        "first=[2]");
  }

  @Test
  void filteredArgumentsAreNotComputedToBeSpilled() throws SQLException {
    String sql =
        "SELECT SUM(s) FROM (SELECT SUM(1000 / k) FILTER (WHERE k > 0) s FROM t GROUP BY name)";
    assertThat(Connections.rows(tight, sql))
        .isEqualTo(Connections.rows(ours, "SELECT SUM(1000 / k) FROM t WHERE k > 0"));
  }

  @Test
  void limitStopsAFilterBeforeItReachesTheLastRows() throws SQLException {
    assertThat(Connections.rows(ours, "SELECT id FROM t WHERE 1 / (id - 60000) = 0 LIMIT 2"))
        .containsExactly("1", "2");
  }

  @Test
  void subQueryInAFilterRunsOnceForAllSlices() throws SQLException {
    String sql =
        "SELECT COUNT(*) FROM t a WHERE boss > (SELECT MAX(boss) - 9 FROM t b WHERE b.k = a.k)";
    assertThat(
            Connections.rows(ours, "EXPLAIN ANALYZE " + sql).stream()
                .flatMap(String::lines)
                .filter(line -> line.contains("HgTableScan")))
        .hasSize(2)
        .allMatch(line -> line.contains("rows=" + ROWS + ","));
  }
}
