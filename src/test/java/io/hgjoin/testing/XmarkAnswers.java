package io.hgjoin.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** The answers that are listed with XMark's documents, as tests through JDBC. */
public final class XmarkAnswers {
  private static final int TIME_OUT_SECONDS = 120;

  /**
   * What the HGJoin paper's planners must choose: one sweep costs less than several and a merge.
   */
  private static final Map<String, String> ONE_SWEEP =
      Map.of("text-marks", "T-HGJoin", "shared-keyword", "IT-HGJoin");

  private XmarkAnswers() {}

  /**
   * One test for each of the 20 queries, which share a connection until the stream is closed.
   *
   * @param keys the end of the URL, such as {@code ;planner=rjoin}
   */
  public static Stream<DynamicTest> tests(String factor, String keys)
      throws IOException, SQLException {
    List<String> lines = Files.readAllLines(Shared.path("xmark/workload-" + factor + ".tsv"));
    assertThat(lines).startsWith("name\tkind\trows\tsum\tsql").hasSize(1 + 20);
    Connection connection =
        DriverManager.getConnection(
            "jdbc:hgjoin:" + Shared.path("xmark/auction-" + factor + ".xml.gz") + keys);
    return lines.stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> dynamicTest(row[0], () -> check(connection, row, keys)))
        .onClose(() -> close(connection));
  }

  private static void check(Connection connection, String[] listed, String keys)
      throws SQLException {
    String sweep = ONE_SWEEP.get(listed[0]);
    if (sweep != null && (keys.isEmpty() || keys.contains("shortest-path"))) {
      assertThat(Connections.plan(connection, listed[4]))
          .contains(" " + sweep)
          .doesNotContain("SortMerge");
    }
    long rows = 0;
    long sum = 0;
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(TIME_OUT_SECONDS);
      ResultSet result = statement.executeQuery(listed[4]);
      for (int columns = result.getMetaData().getColumnCount(); result.next(); rows++) {
        for (int column = 1; column <= columns; column++) {
          sum += result.getLong(column);
        }
      }
    }
    assertThat(new long[] {rows, sum})
        .as("the rows and the sum of the cells of %s", listed[0])
        .containsExactly(Long.parseLong(listed[2]), Long.parseLong(listed[3]));
  }

  private static void close(Connection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
