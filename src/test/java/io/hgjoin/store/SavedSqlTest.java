package io.hgjoin.store;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import com.zaxxer.hikari.HikariDataSource;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved indexes and small budgets, as a JDBC user meets them. */
class SavedSqlTest {
  @TempDir Path folder;

  @Test
  void everyTableHasTheSameRowsUnderASmallBudgetAndFromAFile() throws SQLException {
    Graph graph = RandomGraphs.of(new Random(5), 120);
    GraphIndex small = GraphIndex.of(graph, RandomIndexes.small(new Random(1), graph));
    assertThat(small.approximateCount()).isPositive();
    try (Connection exact = Connections.OURS.open(graph);
        Connection saved = Connections.OURS.open(RandomIndexes.saved(small, List.of()))) {
      for (String table : List.of("nodes", "edges", "a_alist", "a_dlist", "a_plist")) {
        String sql = "SELECT * FROM hgjoin." + table;
        assertThat(rows(saved, sql)).isNotEmpty().isEqualTo(rows(exact, sql));
      }
      assertThat(rows(saved, "SELECT * FROM b")).isEqualTo(rows(exact, "SELECT * FROM b"));
    }
  }

  @Test
  void summaryStaysWithinTheBudget() throws SQLException {
    Graph graph = DenseDag.of(new Random(1), 2_000, 5);
    try (Connection connection = Connections.OURS.open(graph, "labelBudget=64k")) {
      long bytes =
          Long.parseLong(rows(connection, "SELECT index_bytes FROM hgjoin.summary").get(0));
      assertThat(bytes).isBetween(32L << 10, 64L << 10);
    }
  }

  @Test
  void changedSourceIsAWarning() throws Exception {
    Path saved = save("<a><b/></a>");
    Files.writeString(folder.resolve("a.xml"), "<a><b/><b/></a>");
    try (Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + saved)) {
      assertThat(connection.getWarnings().getMessage()).contains("a.xml has changed");
      assertThat(rows(connection, "SELECT COUNT(*) FROM b")).containsExactly("1");
    }
  }

  @Test
  void damageFailsTheQueryThatReadsItAndNoOther() throws Exception {
    String padding = "x".repeat(100_000);
    Path saved = save("<a><b>" + padding + "needle" + padding + "</b></a>");
    byte[] bytes = Files.readAllBytes(saved);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("needle")]++;
    Files.write(saved, bytes);
    try (Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + saved)) {
      assertThatThrownBy(() -> rows(connection, "SELECT text FROM b"))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("a.hgj: the saved index is damaged");
      assertThat(rows(connection, "VALUES REACHES(0, 1)")).containsExactly("true");
    }
  }

  @Test
  void poolSharesOneGraphAndLeavesNothingOfItOnceClosed() throws Exception {
    Path source = Files.writeString(folder.resolve("a.xml"), "<a><b id='x'/><b/></a>");
    WeakReference<GraphIndex> graph;
    List<Connection> borrowed = new ArrayList<>();
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:hgjoin:" + source);
      pool.setMaximumPoolSize(3);
      for (int user = 0; user < 3; user++) {
        borrowed.add(pool.getConnection());
        String sql =
            "SELECT b.node, b.id FROM a, b WHERE a.node REACHES b.node OR b.node = NODE_OF('x')";
        assertThat(rows(borrowed.get(user), sql)).hasSize(2);
        assertThat(rows(borrowed.get(user), "SELECT b.id FROM a, b WHERE a.node REACHES b.node"))
            .hasSize(2);
      }
      LoadProgress noLoad = (read, total) -> fail("the graph was loaded again");
      try (OpenGraph open = OpenGraph.open(source, Map.of(), 1, noLoad)) {
        graph = new WeakReference<>(open.index());
      }
      for (Connection connection : borrowed) {
        connection.close();
      }
    }
    for (int attempt = 0; attempt < 50 && !graph.refersTo(null); attempt++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(graph.get()).isNull();
  }

  private Path save(String xml) throws IOException {
    Path source = Files.writeString(folder.resolve("a.xml"), xml);
    try (OpenGraph graph = OpenGraph.open(source, Map.of(), 1, LoadProgress.NONE)) {
      graph.save(folder.resolve("a.hgj"), List.of(), IndexFile.Progress.NONE);
    }
    return folder.resolve("a.hgj");
  }
}
