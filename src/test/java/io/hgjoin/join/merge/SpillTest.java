package io.hgjoin.join.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchCollector;
import io.hgjoin.batch.column.Values;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.Chains;
import io.hgjoin.testing.Connections;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What does not fit in memory goes to temporary files, which no query leaves behind. */
class SpillTest {
  private static final File OPEN_FILES = new File("/proc/self/fd");
  private static final String TRIPLES =
      " FROM a x, a y, a z WHERE x.node REACHES y.node AND y.node REACHES z.node";

  @Test
  void valuesOfEveryKindComeBackFromAFile() {
    List<Object> kinds =
        Arrays.asList(
            null,
            7,
            1L << 40,
            -0.5,
            "",
            "größe\ud800",
            "x".repeat(40_000),
            new BigDecimal("1.50"),
            true,
            List.of(1));
    Values cycle = row -> kinds.get(row % kinds.size());
    Queue<Batch> batches =
        new ArrayDeque<>(List.of(new Batch(30, List.of(cycle)), new Batch(50, List.of(cycle))));
    try (Workspace workspace = new Workspace(100, 1, () -> {})) {
      Batch table = new BatchCollector(batches::poll, 1, workspace).readAll();
      assertThat(IntStream.range(0, table.size()).mapToObj(table.column(0)::get).toList())
          .isEqualTo(IntStream.range(0, 80).mapToObj(cycle::get).toList());
      assertThat(workspace.spilledBytes()).isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource
  void filesAreGoneAfterAQueryEndsFailsIsClosedOrIsCancelled(Connections driver) throws Exception {
    assumeTrue(OPEN_FILES.isDirectory(), "needs a list of the process's open files");
    try (Connection connection =
        driver.open(Chains.chain(80), "memory=4k", "planner=shortest-path")) {
      assertThat(Connections.rows(connection, "SELECT x.node, z.node" + TRIPLES)).hasSize(82_160);
      assertThat(spillFiles()).isZero();

      start(connection.createStatement(), "SELECT x.node, z.node").close();
      assertThat(spillFiles()).isZero();

      try (Statement statement = connection.createStatement()) {
        ResultSet result = start(statement, "SELECT x.node, z.node");
        statement.cancel();
        assertThatThrownBy(() -> Connections.rows(result)).hasMessageContaining("cancel");
      }
      assertThat(spillFiles()).isZero();

      String failing = "SELECT 1 / (x.node + z.node - 100)" + TRIPLES;
      assertThatThrownBy(() -> Connections.rows(connection, failing)).hasMessageContaining("zero");
      assertThat(spillFiles()).isZero();
    }
  }

  private static ResultSet start(Statement statement, String select)
      throws SQLException, IOException {
    ResultSet result = statement.executeQuery(select + TRIPLES);
    assertThat(result.next()).isTrue();
    assertThat(spillFiles()).isPositive();
    return result;
  }

  private static int spillFiles() throws IOException {
    int count = 0;
    for (File open : OPEN_FILES.listFiles()) {
      try {
        count += Files.readSymbolicLink(open.toPath()).toString().contains(".spill") ? 1 : 0;
      } catch (NoSuchFileException closedSinceListed) {
        continue;
      }
    }
    return count;
  }
}
