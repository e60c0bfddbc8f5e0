package io.hgjoin.rule;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.testing.Chains;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Jvm;
import java.sql.Connection;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Results that could never be listed are counted, or streamed. */
class HugeResultsTest {
  private static final int NODES = 300_000;
  private static final String PAIRS = " FROM a x, a y WHERE x.node REACHES y.node";
  private static final String TRIPLES =
      " FROM a x, a y, a z WHERE x.node REACHES y.node AND y.node REACHES z.node";

  /** Prints the answers, in a JVM of its own. */
  static final class Client {
    public static void main(String[] args) throws SQLException {
      try (Connection ring = Connections.OURS.open(Chains.ring(NODES))) {
        System.out.println(rows(ring, "SELECT COUNT(*), SUM(y.node)" + PAIRS));
        System.out.println(rows(ring, "SELECT x.node, y.node" + PAIRS + " LIMIT 20").size());
        System.out.println(rows(ring, "SELECT COUNT(*)" + PAIRS + " AND y.node REACHES x.node"));
      }
      try (Connection chain = Connections.OURS.open(Chains.chain(NODES))) {
        System.out.println(rows(chain, "SELECT COUNT(*)" + TRIPLES));
        System.out.println(rows(chain, "SELECT COUNT(*)" + TRIPLES + " AND x.node REACHES z.node"));
        System.out.println(rows(chain, "SELECT x.node, z.node" + TRIPLES + " LIMIT 20").size());
        String each = "SELECT COUNT(DISTINCT y.node) n, MAX(y.node) m" + PAIRS + " GROUP BY x.node";
        System.out.println(rows(chain, "SELECT SUM(n), MIN(m) FROM (" + each + ")"));
      }
    }
  }

  @Test
  void ringAndChainAreAnsweredIn256Megabytes() throws Exception {
    Process client =
        new ProcessBuilder(Jvm.command("256m", Client.class)).redirectErrorStream(true).start();
    long n = NODES;
    String triples = "[" + n * (n - 1) * (n - 2) / 6 + "]";
    assertThat(client.inputReader().lines())
        .containsExactly(
            "[90000000000," + n * n * (n - 1) / 2 + "]",
            "20",
            "[90000000000]",
            triples,
            triples,
            "20",
            "[" + n * (n - 1) / 2 + "," + (n - 1) + "]");
  }

  @Test
  void countPastBigintIsAnErrorUnlessNothingComesOfIt() throws SQLException {
    try (Connection ring = Connections.OURS.open(Chains.ring(1 << 9))) {
      assertThat(rows(ring, "SELECT COUNT(*)" + star(5))).containsExactly("" + (1L << 54));
      assertThatThrownBy(() -> rows(ring, "SELECT COUNT(*)" + star(6)))
          .isInstanceOf(SQLDataException.class)
          .hasMessageContaining("BIGINT");
      assertThat(rows(ring, "SELECT COUNT(*)" + star(6) + " AND hub.node > 0"))
          .containsExactly("" + (511L << 54));
      assertThat(rows(ring, "SELECT COUNT(*)" + star(9) + " AND s9.node < 0")).containsExactly("0");
      assertThat(rows(ring, "SELECT MAX(s1.node), COUNT(DISTINCT s2.node)" + star(9)))
          .containsExactly("511,512");
    }
  }

  @Test
  void prefixSumsPastBigintLeaveSmallRangesExact() throws SQLException {
    try (Connection chain = Connections.OURS.open(Chains.chain(1 << 10))) {
      String sql =
          "SELECT COUNT(*)"
              + star(7).replace(" WHERE ", ", a top WHERE top.node LINKS TO hub.node AND ")
              + " AND top.node > 1000";
      long expected = IntStream.rangeClosed(0, 21).mapToLong(k -> (long) Math.pow(k, 7)).sum();
      assertThat(rows(chain, sql)).containsExactly("" + expected);
    }
  }

  @Test
  void timeLimitStopsAPatternThatEmitsNoRows() throws SQLException {
    try (Connection chain = Connections.OURS.open(Chains.chain(20_000));
        Statement statement = chain.createStatement()) {
      statement.setQueryTimeout(1);
      String sql = "SELECT x.node" + TRIPLES + " AND x.node + y.node + z.node < 0";
      assertThatThrownBy(() -> rows(statement.executeQuery(sql)))
          .isInstanceOf(SQLTimeoutException.class);
    }
  }

  private static String star(int spokes) {
    return " FROM a hub, "
        + IntStream.rangeClosed(1, spokes)
            .mapToObj(i -> "a s" + i)
            .collect(Collectors.joining(", "))
        + " WHERE "
        + IntStream.rangeClosed(1, spokes)
            .mapToObj(i -> "hub.node REACHES s" + i + ".node")
            .collect(Collectors.joining(" AND "));
  }
}
