package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.testing.Connections;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each query here would run for hours, most of them without a row. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancelTest {
  private static final int NODES = 200_000;
  private static final String ENDLESS =
      "SELECT 1 FROM v a, v b, v c WHERE a.node + b.node + c.node < ";

  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    GraphBuilder graph = new GraphBuilder();
    for (int node = 0; node < NODES; node++) {
      graph.addNode("v");
    }
    for (int node = 0; node < NODES; node++) {
      graph.addEdge(node, (node + 1) % NODES, "next");
    }
    connection = Connections.OURS.open(graph.build());
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ENDLESS + "0",
        "SELECT COUNT(*) FROM v a FULL JOIN v b ON a.node + b.node < 0",
        "SELECT COUNT(*) FROM v a JOIN v b ON a.node % 2 = b.node % 2 AND a.node + b.node < 0",
        "SELECT 1 FROM v a, v b WHERE a.node REACHES b.node AND a.node + b.node < 0",
        "SELECT MAX(m) FROM (SELECT COUNT(DISTINCT node % 7) OVER (ORDER BY node ROWS 150000 PRECEDING) m FROM v)",
        "WITH RECURSIVE r(n) AS (VALUES 1 UNION ALL SELECT 1 - n FROM r) SELECT COUNT(*) FROM r"
      })
  void cancelStopsAQueryInMidRunAndTheStatementLivesOn(String sql) throws Exception {
    try (Statement statement = connection.createStatement()) {
      connection.prepareStatement(sql).close();
      FutureTask<ResultSet> query = new FutureTask<>(() -> statement.executeQuery(sql));
      Thread runner = new Thread(query);
      runner.setDaemon(true);
      runner.start();
      do {
        runner.join(300);
        statement.cancel();
      } while (runner.isAlive());
      assertThatThrownBy(query::get).cause().hasMessage("The statement was cancelled.");
      assertThat(rows(statement.executeQuery("SELECT MAX(node) FROM v"))).containsExactly("199999");
    }
  }

  @Test
  void timeLimitStopsAPreparedQueryWhichCanRunAgain() throws SQLException {
    try (PreparedStatement below = connection.prepareStatement(ENDLESS + "? LIMIT 1")) {
      below.setQueryTimeout(1);
      below.setInt(1, 0);
      assertThatThrownBy(below::executeQuery)
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("time limit of 1 s");
      below.setQueryTimeout(0);
      below.setInt(1, NODES);
      assertThat(rows(below.executeQuery())).containsExactly("1");
    }
  }

  @Test
  void cancelBetweenRowsEndsThatResultOnly() throws SQLException {
    String pairs = "SELECT a.node, b.node FROM v a, v b WHERE a.node REACHES b.node";
    try (Statement first = connection.createStatement();
        Statement second = connection.createStatement()) {
      ResultSet cancelled = first.executeQuery(pairs);
      ResultSet other = second.executeQuery(pairs);
      assertThat(cancelled.next()).isTrue();
      first.cancel();
      assertThatThrownBy(() -> rows(cancelled)).hasMessageContaining("cancelled");
      assertThat(other.next() && other.next()).isTrue();
    }
  }
}
