package io.hgjoin.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Avatica's own driver reads every type, in both serializations. */
class StockClientTest {
  private static final String ID = "123e4567-e89b-12d3-a456-426614174000";
  private static final String VALUES =
      """
      DATE '1500-03-01' | 1500-03-01
      TIME '10:11:12.345' | 10:11:12.345
      TIMESTAMP '2021-03-14 02:30:00' | 2021-03-14 02:30:00
      INTERVAL '90' MINUTE | +90
      INTERVAL '1-2' YEAR TO MONTH | +1-02
      UUID '%s' | %s
      MAP['a', DATE '2020-01-02'] | {a=2020-01-02}
      ARRAY[CAST(1 AS BIGINT), NULL] | [1, null]
      ARRAY[ARRAY[0.5e0]] | [[0.5]]
      ARRAY[TRUE] | [true]
      CAST(NULL AS INT ARRAY) | null
      """
          .formatted(ID, ID);

  private static Server server;

  @BeforeAll
  static void serve() throws SQLException {
    GraphIndex graph = GraphIndex.of(Sketch.of("a>b>c"));
    server =
        Server.start(
            () -> Connections.OURS.open(graph, "timeZone=America/New_York"),
            Access.at("127.0.0.1", 0),
            new ClientLimits(8, 8, 1 << 20, 100, 100));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Connection connect(String serialization) throws SQLException {
    return DriverManager.getConnection(server.url().replace("protobuf", serialization));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protobuf", "json"})
  void everyTypeArrives(String serialization) throws SQLException {
    List<String[]> table = VALUES.lines().map(line -> line.split(" \\| ")).toList();
    String sql =
        "SELECT ROW(1, DATE '2020-01-02', INTERVAL '3' DAY), CAST('-Infinity' AS DOUBLE), X'00ff', "
            + String.join(", ", table.stream().map(line -> line[0]).toList());
    try (Connection remote = connect(serialization)) {
      for (ResultSet row :
          List.of(
              remote.createStatement().executeQuery(sql),
              remote.prepareStatement(sql).executeQuery())) {
        row.next();
        assertThat(row.getObject(1).toString()).contains("1, 2020-01-02, +3");
        assertThat(row.getDouble(2)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(row.getBytes(3)).containsExactly(0, -1);
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < table.size(); i++) {
          texts.add(String.valueOf(row.getString(i + 4)));
        }
        assertThat(texts).isEqualTo(table.stream().map(line -> line[1]).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"protobuf", "json"})
  void parametersArriveWhole(String serialization) throws SQLException {
    String sql =
        "SELECT CAST(? AS TIMESTAMP(3)), CAST(CAST(? AS DOUBLE) AS VARCHAR), CAST(? AS VARCHAR), CAST(? AS VARBINARY), CAST(? AS INT ARRAY)";
    Calendar utc = Calendar.getInstance(TimeZone.getTimeZone("UTC"), Locale.ROOT);
    try (Connection remote = connect(serialization);
        PreparedStatement echo = remote.prepareStatement(sql)) {
      echo.setTimestamp(1, new Timestamp(1_615_689_000_250L), utc);
      echo.setDouble(2, Double.NaN);
      echo.setBigDecimal(3, new BigDecimal("12.50"));
      echo.setBytes(4, new byte[] {0, -1});
      echo.setArray(5, remote.createArrayOf("INTEGER", new Object[] {1, 2}));
      ResultSet row = echo.executeQuery();
      row.next();
      assertThat(List.of(row.getString(1), row.getString(2), row.getString(3), row.getString(5)))
          .containsExactly("2021-03-14 02:30:00.250", "NaN", "12.50", "[1, 2]");
      assertThat(row.getBytes(4)).containsExactly(0, -1);
    }
  }
}
