package io.hgjoin.operator;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recursions that run round by round, and whose rows pass the query's memory. */
class RecursionMemoryTest {
  private static final String URL = "jdbc:hgjoin:sql-examples/platform.xml";

  private static Connection roomy;
  private static Connection tight;

  @BeforeAll
  static void open() throws SQLException {
    roomy = DriverManager.getConnection(URL);
    tight = DriverManager.getConnection(URL + ";memory=64k");
  }

  @AfterAll
  static void close() throws SQLException {
    roomy.close();
    tight.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UNION ALL SELECT n * 2 + i, s || i FROM r, (VALUES 0, 1) v(i) WHERE n < 8192",
        "UNION SELECT (n * 3 + i) % 9001, NULLIF(CAST(i AS VARCHAR), '1') FROM r, (VALUES 0, 1, 2) v(i)",
        "UNION ALL SELECT DISTINCT (n * 2 + i) % 5003, s || 'x' FROM r, (VALUES 0, 1) v(i) WHERE LENGTH(s) < 14"
      })
  void rowsPastTheMemoryAreStillFound(String step) throws SQLException {
    String sql =
        "WITH RECURSIVE r(n, s) AS (SELECT 1, '' %s) SELECT COUNT(*), SUM(n), COUNT(s), MAX(s) FROM r"
            .formatted(step);
    assertThat(rows(tight, sql)).isEqualTo(rows(roomy, sql));
  }

  @Test
  void unionWithoutEndFailsBeforeItFillsTheDisk() {
    String sql =
        "WITH RECURSIVE r(n, depth) AS (SELECT 1, 0 UNION SELECT (n * 2 + i) % 64, depth + 1 FROM r, (VALUES 0, 1) v(i)) SELECT COUNT(*) FROM r";
    assertThatThrownBy(() -> rows(tight, sql))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("A recursion still finds new rows", "raise memory");
  }
}
