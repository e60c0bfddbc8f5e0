package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.hgjoin.jdbc.url.Url;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.runtime.Hook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Connecting, and the calls that tools and pools make. */
class DriverTest {
  private static final String URL = "jdbc:hgjoin:sql-examples/platform.xml";

  @Test
  void urlKeepsQuotedSeparators() {
    Url url = Url.parse("jdbc:hgjoin:'a;b''s.csv' ; separator=\";\";;ids = a@b,c@d;");
    assertThat(url).isEqualTo(new Url("a;b's.csv", Map.of("separator", ";", "ids", "a@b,c@d")));
    assertThat(Url.parse(url.toString())).isEqualTo(url);
    assertThat(Url.parse("jdbc:hgjoin:C:\\My Data\\a=1.xml").source())
        .isEqualTo("C:\\My Data\\a=1.xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ;planer=calcite | Did you mean 'planner'?
          ;colour=red | HGJoin's keys are format,
          ;planner=shortest_path | Did you mean 'shortest-path'?
          ;lex=mysq | Did you mean 'MYSQL'?
          ;fun=postgres | Did you mean 'postgresql'?
          ;timeZone=Europe/Pariss | Did you mean 'Europe/Paris'?
          ;schema=grap | Did you mean 'graph'?
          ;strict | is not key=value
          ;ids=@a;IDS=@b | is set twice
          ;separator="; | never closes the quote
          .gone | platform.xml.gone
          """)
  void wrongUrlSaysWhatIsWrong(String suffix, String words) {
    assertThatThrownBy(() -> DriverManager.getConnection(URL + suffix))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining(words);
  }

  @Test
  void knownPropertiesCountAndOthersAreIgnored() throws SQLException {
    Properties info = new Properties();
    info.putAll(Map.of("user", "me", "ApplicationName", "x", "memory", "", "types", "text"));
    try (Connection c = DriverManager.getConnection(URL, info)) {
      assertThat(rows(c, "SELECT MAX(replicas) FROM service")).containsExactly("6");
    }
    DriverPropertyInfo[] keys = new HgJoinDriver().getPropertyInfo("jdbc:hgjoin:", info);
    assertThat(keys).allMatch(key -> key.description != null);
    assertThat(keys).anyMatch(key -> key.name.equals("types") && key.value.equals("text"));
  }

  @Test
  void problemsInTheSourceAreWarnings(@TempDir Path folder) throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("g.xml"), "<g>\n<a id='x' to='gone'/></g>");
    try (Connection c = DriverManager.getConnection("jdbc:hgjoin:" + file + ";references=@to")) {
      assertThat(c.getWarnings().getMessage()).contains("hgjoin.problems");
      assertThat(rows(c, "SELECT line FROM hgjoin.problems")).containsExactly("2");
      c.clearWarnings();
      assertThat((Throwable) c.getWarnings()).isNull();
    }
  }

  @Test
  void transactionCallsAreHarmlessAndClosingClosesStatements() throws SQLException {
    Statement statement;
    Connection c = DriverManager.getConnection(URL);
    try (c) {
      assertThat(c.getAutoCommit()).isTrue();
      c.setAutoCommit(false);
      c.setReadOnly(false);
      statement = c.createStatement();
      ResultSet held = statement.executeQuery("SELECT id FROM team");
      c.commit();
      c.rollback();
      assertThat(rows(held)).hasSize(4);
      assertThat(List.of(c.getAutoCommit(), c.isReadOnly(), c.isValid(1)))
          .containsExactly(false, true, true);
      c.setSchema("hgjoin");
      assertThat(rows(c, "SELECT id FROM nodes WHERE node LINKS TO NODE_OF('web')"))
          .containsExactly("storefront");
    }
    assertThat(c.isValid(1)).isFalse();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void maxRowsCutsBothKindsOfStatement() throws SQLException {
    String sql = "SELECT s.node FROM service s, library l WHERE s.node REACHES l.node";
    try (Connection c = DriverManager.getConnection(URL);
        Statement plain = c.createStatement();
        PreparedStatement prepared = c.prepareStatement(sql)) {
      plain.setMaxRows(3);
      plain.setFetchSize(2);
      prepared.setMaxRows(4);
      assertThat(rows(plain.executeQuery(sql))).hasSize(3);
      assertThat(rows(prepared.executeQuery())).hasSize(4);
      plain.setMaxRows(0);
      assertThat(plain.execute(sql)).isTrue();
      assertThat(rows(plain.getResultSet())).hasSize(55);
      assertThat(plain.getMoreResults()).isFalse();
      assertThat(plain.getUpdateCount()).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO team (node) VALUES (1)",
        "update team set id = 'x'",
        "DELETE FROM nowhere",
        "/* new */ CREATE TABLE t (x INT)",
        "DROP TABLE team",
        "TRUNCATE team"
      })
  void writeIsRefused(String sql) throws SQLException {
    try (Connection c = DriverManager.getConnection(URL);
        Statement statement = c.createStatement()) {
      assertThatThrownBy(() -> statement.execute(sql)).hasMessageContaining("read-only");
      assertThatThrownBy(() -> statement.executeUpdate(sql)).hasMessageContaining("read-only");
      assertThatThrownBy(() -> c.prepareStatement(sql)).hasMessageContaining("read-only");
    }
  }

  @Test
  void repeatedStatementIsParsedOnceButRunEachTime() throws SQLException {
    AtomicInteger parsed = new AtomicInteger();
    String sql = "SELECT RAND() FROM hgjoin.summary";
    try (Connection c = DriverManager.getConnection(URL);
        Hook.Closeable unused =
            Hook.PARSE_TREE.addThread(
                (Object tree) -> {
                  parsed.incrementAndGet();
                })) {
      assertThat(rows(c, sql)).isNotEqualTo(rows(c, sql));
      c.prepareStatement(sql).close();
      assertThat(parsed).hasValue(1);
    }
  }

  @Test
  void poolLendsWorkingConnections() throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(URL);
    config.setUsername("me");
    config.setMaximumPoolSize(2);
    config.setAutoCommit(false);
    config.setReadOnly(true);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      for (int i = 0; i < 3; i++) {
        try (Connection a = pool.getConnection();
            Connection b = pool.getConnection()) {
          assertThatThrownBy(() -> rows(a, "SELECT nothing")).isInstanceOf(SQLException.class);
          assertThat(rows(a, "SELECT id FROM service WHERE node REACHES node")).hasSize(2);
          assertThat(rows(b, "SELECT COUNT(*) FROM team")).containsExactly("4");
        }
      }
    }
  }
}
