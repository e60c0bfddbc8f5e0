package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.cli.CommandRun;
import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Graph definitions over a real, empty PostgreSQL, which {@code .ci/with-postgres} provides. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_POSTGRES", matches = "true")
class PostgresIT extends DatabaseContract {
  private static final Path EXAMPLE = Path.of("sql-examples/database");
  private static final String LOGIN =
      "{'url': '${WORKSHOP_URL}', 'user': '${WORKSHOP_USER}', 'password': '${WORKSHOP_PASSWORD}'}";

  @BeforeAll
  static void createTables() throws IOException, SQLException {
    try (Connection database =
            DriverManager.getConnection(
                System.getenv("WORKSHOP_URL"),
                System.getenv("WORKSHOP_USER"),
                System.getenv("WORKSHOP_PASSWORD"));
        Statement statement = database.createStatement()) {
      statement.execute(Files.readString(EXAMPLE.resolve("tables.sql")));
      statement.execute(
          """
          CREATE SCHEMA "Other";
          CREATE TABLE "Other"."user" (id uuid, boss uuid, small smallint, wide numeric,
            ratio real, born date, seen timestamptz, lunch time(3), raw bytea, doc jsonb,
            tags text[], bits bit(3), odd date, cash money);
          INSERT INTO "Other"."user" (id, boss) VALUES (md5('b')::uuid, md5('a')::uuid);
          INSERT INTO "Other"."user" VALUES (md5('a')::uuid, NULL, 7, 12345678901234567890.125,
            0.1, '1969-12-31', '1970-01-01 02:00:00.25+02', '00:00:01.5', '\\x0aff', '{"a": 1}',
            '{x,y}', '101', 'infinity', 1234.5);
          CREATE VIEW chain AS
            SELECT n AS id, NULLIF(n - 1, 0) AS before FROM generate_series(1, 50000) AS n;
          CREATE COLLATION any_case
            (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
          CREATE TABLE broken (id int, next int);
          INSERT INTO broken VALUES (1, 2), (1, NULL)""");
    }
  }

  @Override
  Server server() {
    return new Server(
        System.getenv("WORKSHOP_URL"),
        System.getenv("WORKSHOP_USER"),
        System.getenv("WORKSHOP_PASSWORD"));
  }

  @Override
  List<String> textTypes() {
    return List.of("text", "char(4)", "text COLLATE any_case");
  }

  @Override
  List<String> numberTypes() {
    return List.of("int", "numeric(12, 2)", "real", "float8");
  }

  @Test
  void scaleMayBeNegative() throws SQLException {
    execute("CREATE TABLE rounded (id numeric(5, -2))", "INSERT INTO rounded VALUES (1234567)");
    assertThat(load("'nodes': {'table': 'rounded'}").values("rounded", "id"))
        .containsExactly(new BigDecimal("1234600"));
  }

  @Test
  void typesWithNoEqualsMatchBySpelling() throws SQLException {
    execute("CREATE TABLE loose (id int, up text)", "INSERT INTO loose VALUES (1, NULL), (2, '1')");
    Loaded loaded = load("'nodes': {'table': 'loose', 'references': 'up'}");
    assertThat(loaded.edges()).containsExactly("2 up 1");
    assertThat(loaded.graph().report().warnings()).isEmpty();
  }

  @Test
  void passwordMayStandInTheUrl() {
    String login = "{'url': '${WORKSHOP_URL}?password=${WORKSHOP_PASSWORD}&user=${WORKSHOP_USER}'}";
    assertThat(Loaded.from(define(login, "{'table': 'broken'}")).nodes()).hasSize(2);
  }

  @Test
  void examplePrintsItsKeptOutput() throws IOException {
    String source = EXAMPLE.resolve("workshop.graph.json").toString();
    assertThat(CommandRun.of("query", source, "-f", EXAMPLE.resolve("queries.sql").toString()))
        .isEqualTo(new CommandRun(0, Files.readString(EXAMPLE.resolve("queries.out")), ""));
  }

  @Test
  void typesCarryOver() {
    Loaded loaded = Loaded.from(define(LOGIN, "{'table': 'other.user', 'references': 'boss'}"));
    assertThat(loaded.edges()).hasSize(1);
    assertThat(loaded.graph().tags().get(0).columns())
        .<Object>map(column -> column.get(1))
        .endsWith(
            7,
            new BigDecimal("12345678901234567890.125"),
            0.1,
            -1,
            250L,
            1500,
            "0aff",
            "{\"a\": 1}",
            "{x,y}",
            "101",
            null,
            "$1,234.50");
    assertThat(loaded.problems()).singleElement().asString().contains("\"infinity\" is no DATE");
  }

  @Test
  void viewOfManyRowsIsReadWhole() throws SQLException {
    try (Connection graph = connect("{'table': 'chain', 'references': 'before'}")) {
      String sql = "SELECT id FROM chain WHERE NODE_OF(50000) REACHES node";
      assertThat(Connections.rows(graph, sql)).hasSize(49_999);
    }
  }

  @Test
  void problemsReachJdbcAsWarnings() throws SQLException {
    try (Connection graph = connect("{'table': 'broken', 'references': 'next'}")) {
      assertThat((Throwable) graph.getWarnings())
          .hasMessageStartingWith("1 edge has an unknown endpoint");
      assertThat((Throwable) graph.getWarnings().getNextWarning())
          .hasMessageStartingWith("1 id is repeated");
      assertThat(Connections.rows(graph, "SELECT * FROM hgjoin.problems")).hasSize(2);
    }
  }

  @Test
  void definitionCannotWrite() {
    Path source = define(LOGIN, "{'query': 'DELETE FROM broken RETURNING id', 'name': 'gone'}");
    assertThatThrownBy(() -> Loaded.from(source)).hasMessageContaining("read-only transaction");
  }

  @Test
  void wrongPasswordIsRefusedAndNotShown() {
    Path source = define(LOGIN.replace("${WORKSHOP_PASSWORD}", "hunter2"), "{'table': 'team'}");
    CommandRun run = CommandRun.of("inspect", source.toString(), "--debug");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("password authentication failed").doesNotContain("hunter2");
  }

  private Connection connect(String nodes) throws SQLException {
    return DriverManager.getConnection("jdbc:hgjoin:" + define(LOGIN, nodes));
  }

  private Path define(String login, String nodes) {
    return write("{'jdbc': " + login + ", 'nodes': " + nodes + "}");
  }
}
