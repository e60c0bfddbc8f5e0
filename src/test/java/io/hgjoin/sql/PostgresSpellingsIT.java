package io.hgjoin.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.Arguments;

/** A real PostgreSQL, from {@code .ci/with-postgres}, judges the statements of postgres.tsv. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_POSTGRES", matches = "true")
class PostgresSpellingsIT {
  @Test
  void bothGiveTheSameRows() throws IOException, SQLException {
    try (Connection postgres =
            DriverManager.getConnection(
                System.getenv("WORKSHOP_URL"),
                System.getenv("WORKSHOP_USER"),
                System.getenv("WORKSHOP_PASSWORD"));
        Connection graph =
            DriverManager.getConnection("jdbc:hgjoin:" + FaultsTest.FOLDER.resolve("seven"))) {
      copy(postgres, "v", "id text, k int, w int, s text");
      copy(postgres, "e", "source text, target text, type text");
      for (Arguments each : FaultsTest.read("postgres.tsv").toList()) {
        String sql = (String) each.get()[1];
        assertThat(FaultsTest.rows(graph, sql))
            .as(sql)
            .containsExactlyInAnyOrderElementsOf(FaultsTest.rows(postgres, sql));
      }
    }
  }

  private static void copy(Connection postgres, String table, String columns)
      throws IOException, SQLException {
    List<String> lines = Files.readAllLines(FaultsTest.FOLDER.resolve("seven/" + table + ".csv"));
    try (Statement statement = postgres.createStatement()) {
      statement.execute("CREATE TEMPORARY TABLE %s (%s)".formatted(table, columns));
      for (String line : lines.subList(1, lines.size())) {
        String values = ("'" + line.replace(",", "','") + "'").replace("''", "NULL");
        statement.execute("INSERT INTO %s VALUES (%s)".formatted(table, values));
      }
    }
  }
}
