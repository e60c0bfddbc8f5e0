package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.testing.Connections;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under our driver a number is right, or it is an error. */
class NumbersTest {
  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    GraphBuilder graph = new GraphBuilder();
    for (int i = 0; i < 2; i++) {
      int node = graph.addNode("t");
      graph.setValue(node, "small", "" + (1 + i));
      graph.setValue(node, "huge", "9000000000000000000");
      graph.setValue(node, "price", "0.0" + (1 + i));
      graph.addEdge(node, node, "self");
    }
    connection = Connections.OURS.open(graph.build());
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT SUM(x) FROM (VALUES 2147483647, 2147483647) v(x) | 4294967294
          SELECT SUM(node), AVG(node), AVG(small), AVG(DISTINCT small) FROM t | 1,0.5,1.5,1.5
          SELECT SUM(price), AVG(price), SUM(price * small) FROM t | 0.03,0.015,0.05
          SELECT AVG(huge) FROM t | 9.0E18
          SELECT AVG(a.huge) FROM t a, t b WHERE a.node REACHES b.node | 9.0E18
          SELECT DISTINCT AVG(huge) OVER (), AVG(small) OVER (), SUM(node) OVER () FROM t | 9.0E18,1.5,1
          SELECT SUM(small), AVG(small), COUNT(*) FROM t WHERE small > 5 | null,null,0
          SELECT SUM(CAST(huge AS DECIMAL(38))) FROM t | 18000000000000000000
          SELECT VAR_POP(small), STDDEV_POP(small) FROM t | 0.25,0.5
          SELECT 7 / 2, 7 % 2, -small, 1.0 / 4 = 0.25 FROM t WHERE small + 1 = 2 | 3,1,-1,true
          SELECT 0.5 REACHES 0, 0.0 REACHES 0, 1e0 REACHES 1 | false,true,true
          """)
  void sumsAndMeansAreRight(String sql, String row) throws SQLException {
    assertThat(rows(connection, sql)).containsExactly(row);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SUM(huge) FROM t",
        "SELECT SUM(huge) FROM t GROUP BY huge",
        "SELECT SUM(huge), COUNT(DISTINCT small) FROM t",
        "SELECT SUM(huge) OVER (ORDER BY node) FROM t",
        "SELECT (SELECT SUM(huge) FROM t) FROM t",
        "SELECT SUM(a.huge) FROM t a, t b WHERE a.node REACHES b.node",
        "SELECT huge * 2 FROM t",
        "SELECT 2147483647 + 1"
      })
  void overflowIsAnError(String sql) {
    assertThatThrownBy(() -> rows(connection, sql)).hasMessageContaining("overflow");
  }

  @Test
  void badArithmeticAndBadCastsAreDataErrors() {
    assertThatThrownBy(() -> rows(connection, "SELECT 1 / node FROM t"))
        .isInstanceOf(SQLDataException.class)
        .hasMessageStartingWith("Division by zero");
    assertThatThrownBy(() -> rows(connection, "SELECT CAST(tag AS INTEGER) FROM hgjoin.nodes"))
        .isInstanceOf(SQLDataException.class)
        .hasMessageContaining("\"t\"");
  }

  @Test
  void parameterIsConvertedExactlyOrRefused() throws SQLException {
    try (PreparedStatement bySize =
        connection.prepareStatement("SELECT node FROM t WHERE small = ?")) {
      assertThat(bySize.getParameterMetaData().getParameterType(1)).isEqualTo(Types.BIGINT);
      assertThat(bySize.getParameterMetaData().getParameterClassName(1))
          .isEqualTo("java.lang.Long");
      assertThatThrownBy(bySize::executeQuery).hasMessageStartingWith("Parameter 1 has no value");
      bySize.setString(1, "2");
      assertThat(rows(bySize.executeQuery())).containsExactly("1");
      bySize.setDouble(1, 1.5);
      assertThatThrownBy(bySize::executeQuery)
          .hasMessageContaining("is BIGINT: '1.5' does not fit it");
    }
  }

  @Test
  void decimalParameterKeepsAllItsDigits() throws SQLException {
    try (PreparedStatement above =
        connection.prepareStatement("SELECT node FROM t WHERE price >= ?")) {
      above.setBigDecimal(1, new BigDecimal("0.011"));
      assertThat(rows(above.executeQuery())).containsExactly("1");
      above.setInt(1, 100);
      assertThat(rows(above.executeQuery())).isEmpty();
    }
  }

  @Test
  void textParameterIsNeverTakenForANode() throws SQLException {
    try (PreparedStatement from =
        connection.prepareStatement("SELECT 1 FROM t WHERE ? REACHES node")) {
      from.setString(1, "1");
      assertThatThrownBy(from::executeQuery).hasMessageContaining("NODE_OF");
    }
  }
}
