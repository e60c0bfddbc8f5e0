package io.hgjoin.open;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.hgjoin.cli.Main;
import io.hgjoin.testing.Eventually;
import io.hgjoin.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** A graph that follows a real PostgreSQL, which {@code .ci/with-postgres} provides. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_POSTGRES", matches = "true")
@Timeout(180)
class FreshPostgresIT {
  private static final String DEFINITION =
      """
      {"jdbc": {"url": "${WORKSHOP_URL}", "user": "${WORKSHOP_USER}", "password": "${WORKSHOP_PASSWORD}"},
       "nodes": {"table": "fresh.person", "name": "person"},
       "edges": {"table": "fresh.manages", "name": "manages", "source": "boss", "target": "report"}}""";
  private static final String REPORTS =
      "SELECT b.id FROM person a JOIN person b ON a.node REACHES b.node WHERE a.id = 1 ORDER BY 1";
  private static final String HIRE =
      "INSERT INTO fresh.person VALUES (3); INSERT INTO fresh.manages VALUES (2, 3)";
  private static final List<String> AFTER_HIRE = List.of("2", "3");

  @TempDir Path folder;
  private Path definition;
  private Connection database;

  @BeforeEach
  void createTables() throws IOException, SQLException {
    definition = Files.writeString(folder.resolve("org.graph.json"), DEFINITION);
    database =
        DriverManager.getConnection(
            System.getenv("WORKSHOP_URL"),
            System.getenv("WORKSHOP_USER"),
            System.getenv("WORKSHOP_PASSWORD"));
    write(
        """
        CREATE SCHEMA fresh;
        CREATE TABLE fresh.person (id int PRIMARY KEY);
        CREATE TABLE fresh.manages (boss int, report int);
        INSERT INTO fresh.person VALUES (1), (2);
        INSERT INTO fresh.manages VALUES (1, 2)""");
  }

  @AfterEach
  void dropTables() throws SQLException {
    write("ROLLBACK; DROP SCHEMA fresh CASCADE");
    database.close();
  }

  @Test
  void rowShowsThroughAPoolAndALostTableLeavesTheOldVersion() throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:hgjoin:" + definition + ";refresh=100ms");
      pool.setMaximumPoolSize(3);
      assertThat(ask(pool, REPORTS)).containsExactly("2");
      write(HIRE);
      Eventually.holds("the row shows", () -> ask(pool, REPORTS).equals(AFTER_HIRE));

      String error = "SELECT error FROM hgjoin.status WHERE error IS NOT NULL";
      write("ALTER TABLE fresh.manages RENAME TO away");
      Eventually.holds("the failure shows", () -> !ask(pool, error).isEmpty());
      assertThat(ask(pool, error).get(0))
          .contains("manages")
          .doesNotContain(System.getenv("WORKSHOP_PASSWORD"));
      assertThat(ask(pool, REPORTS)).isEqualTo(AFTER_HIRE);
      write("ALTER TABLE fresh.away RENAME TO manages");
      Eventually.holds("the failure is cleared", () -> ask(pool, error).isEmpty());
    }
    Eventually.holds("the timer ends", () -> Eventually.refreshers().isEmpty());
  }

  @Test
  void rowShowsThroughTheServerWhoseClientsMayNotRefresh() throws Exception {
    String[] serve = {"serve", definition.toString(), "--port", "0", "-o", "refresh=100ms"};
    Process server =
        new ProcessBuilder(Jvm.command("256m", Main.class, serve))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (Connection remote = DriverManager.getConnection(server.inputReader(UTF_8).readLine());
        PreparedStatement reports = remote.prepareStatement(REPORTS)) {
      assertThat(rows(reports.executeQuery())).containsExactly("2");
      write(HIRE);
      Eventually.holds("the row shows", () -> rows(reports.executeQuery()).equals(AFTER_HIRE));
      assertThatThrownBy(() -> rows(remote, "REFRESH GRAPH"))
          .hasMessageContaining("--allow-refresh");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  /** The lock holds the refresh after it has read the people, and before it reads the edges. */
  @Test
  void refreshThatWaitsForTheDatabaseHoldsUpNobodyAndReadsOneSnapshot() throws Exception {
    try (Connection graph = DriverManager.getConnection("jdbc:hgjoin:" + definition)) {
      stallARefresh(graph);
      try (Connection newcomer = DriverManager.getConnection("jdbc:hgjoin:" + definition)) {
        assertThat(rows(newcomer, REPORTS)).containsExactly("2");
      }
      write(HIRE + "; COMMIT");
      Eventually.holds(
          "the refresh ends",
          () -> rows(graph, "SELECT version FROM hgjoin.status").equals(List.of("2")));
      assertThat(rows(graph, "SELECT * FROM manages")).containsExactly("1,2");
      rows(graph, "REFRESH GRAPH");
      assertThat(rows(graph, REPORTS)).isEqualTo(AFTER_HIRE);
      stallARefresh(graph);
    }
    assertThat(Eventually.refreshers()).isEmpty();
  }

  private void stallARefresh(Connection graph) throws Exception {
    write("BEGIN; LOCK TABLE fresh.manages");
    try (Statement refresh = graph.createStatement()) {
      refresh.setQueryTimeout(1);
      assertThatThrownBy(() -> refresh.execute("REFRESH GRAPH"))
          .isInstanceOf(SQLTimeoutException.class);
    }
    Eventually.holds(
        "the refresh waits",
        () -> !rows(database, "SELECT 1 FROM pg_locks WHERE NOT granted").isEmpty());
  }

  private static List<String> ask(HikariDataSource pool, String sql) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return rows(connection, sql);
    }
  }

  private void write(String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
