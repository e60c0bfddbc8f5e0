package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.jdbc.statement.BatchResultSet;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading batches, and EXPLAIN. The graph is a chain, whose pairs fill many batches. */
class ResultSetTest {
  private static final int NODES = 400;
  private static final int PAIRS = NODES * (NODES - 1) / 2;
  private static final String JOIN = " FROM v a JOIN v b ON a.node REACHES b.node";

  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    GraphBuilder graph = new GraphBuilder();
    for (int node = 0; node < NODES; node++) {
      graph.addNode("v");
      if (node % 2 == 0) {
        graph.setValue(node, "half", node + ".5");
      }
      if (node > 0) {
        graph.addEdge(node - 1, node, "next");
      }
    }
    connection = Connections.OURS.open(graph.build());
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @Test
  void everyGetterAgreesAcrossBatches() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT a.node a, b.node b, b.half" + JOIN)) {
      assertThat(rows).isInstanceOf(BatchResultSet.class);
      assertThat(rows.isBeforeFirst()).isTrue();
      assertThatThrownBy(() -> rows.getInt(1)).isInstanceOf(SQLException.class);
      boolean[] seen = new boolean[NODES * NODES];
      int count = 0;
      while (rows.next()) {
        int a = rows.getInt(1);
        int b = (int) rows.getLong(2);
        BigDecimal half = rows.getBigDecimal(3);
        boolean right =
            a < b
                && !seen[a * NODES + b]
                && rows.wasNull() == (b % 2 == 1)
                && (half == null || half.doubleValue() == b + 0.5)
                && rows.getInt("A") == a
                && !rows.wasNull()
                && rows.getObject("b").equals(b)
                && rows.getString(2).equals("" + b)
                && rows.getRow() == ++count;
        assertThat(right).as("row %d", count).isTrue();
        seen[a * NODES + b] = true;
      }
      assertThat(count).isEqualTo(PAIRS);
      assertThat(List.of(rows.isAfterLast(), rows.next())).containsExactly(true, false);
      assertThatThrownBy(() -> rows.getInt(1)).isInstanceOf(SQLException.class);
    }
  }

  @Test
  void nullFromAnOuterJoinIsNoInt() throws SQLException {
    String sql = "SELECT b.node FROM v a LEFT JOIN v b ON a.node REACHES b.node WHERE a.node = 399";
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
      assertThat(rows.getInt(1)).isZero();
      assertThat(rows.wasNull()).isTrue();
      assertThatThrownBy(() -> rows.getInt(2)).isInstanceOf(SQLException.class);
    }
  }

  @Test
  void closedResultRefusesToBeRead() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      ResultSet first = statement.executeQuery("SELECT node FROM v");
      first.next();
      assertThat(first.getInt(1)).isZero();
      statement.executeQuery("SELECT node FROM v");
      assertThatThrownBy(() -> first.getInt(1)).hasMessageContaining("closed");
      assertThatThrownBy(first::next).hasMessageContaining("closed");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5000, PAIRS + 1})
  void limitCutsTheBatches(int limit) throws SQLException {
    assertThat(rows(connection, "SELECT a.node" + JOIN + " LIMIT " + limit))
        .hasSize(Math.min(limit, PAIRS));
  }

  @Test
  void calcitesOwnConnectionRunsTheSamePlans() throws SQLException {
    try (Connection ours = Connections.OURS.open(Sketch.of("a>b>c"))) {
      Connection calcite = ours.unwrap(CalciteConnection.class);
      assertThat(rows(calcite, "SELECT a.id, b.id" + JOIN + " LIMIT 2")).hasSize(2);
    }
  }

  @Test
  void explainGivesARowForEachOperator() throws SQLException {
    String query = "SELECT a.node, b.node" + JOIN;
    assertThat(rows(connection, "EXPLAIN " + query))
        .isEqualTo(Connections.plan(connection, query).lines().toList())
        .anyMatch(line -> line.contains("HGJoin"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.node + b.node" + JOIN + " WHERE b.node < 4",
        "SELECT RANK() OVER (ORDER BY node) FROM v WHERE node < 3 UNION ALL SELECT 1",
        "SELECT node FROM v a WHERE half > (SELECT MAX(source) FROM hgjoin.edges WHERE target < a.node)",
        "SELECT a.node, x FROM v a, UNNEST(ARRAY[a.node, 1]) u(x) ORDER BY 2 LIMIT 5",
        "SELECT source % 3, SUM(target) FROM hgjoin.edges e JOIN v ON e.source = v.node GROUP BY 1",
        "WITH RECURSIVE r(n) AS (VALUES 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT * FROM r"
      })
  void explainAnalyzeCountsTheRowsOfCalcitesOperatorsToo(String sql) throws SQLException {
    assertThat(rows(connection, "EXPLAIN ANALYZE " + sql).get(0))
        .contains("rows=" + rows(connection, sql).size() + ",");
  }

  @Test
  void explainAnalyzeRunsTheQueryAnewWithItsParameters() throws SQLException {
    String sql = "EXPLAIN ANALYZE SELECT a.node, b.node" + JOIN + " WHERE b.node = ? ORDER BY 1";
    try (PreparedStatement analysis = connection.prepareStatement(sql)) {
      for (int node : new int[] {7, 300}) {
        analysis.setInt(1, node);
        List<String> lines = rows(analysis.executeQuery());
        assertThat(lines.get(0)).contains("estimate=", "rows=" + node + ",", "time=");
        assertThat(lines).anyMatch(line -> line.contains("HGJoin") && line.contains("rows="));
      }
    }
  }
}
