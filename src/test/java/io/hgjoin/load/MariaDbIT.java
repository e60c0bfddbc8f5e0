package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Graph definitions over a real, empty MariaDB, which {@code .ci/with-mariadb} provides. */
@EnabledIfEnvironmentVariable(named = "HGJOIN_TEST_MARIADB", matches = ".+")
@ResourceLock("MariaDB")
class MariaDbIT extends DatabaseContract {
  String driver() {
    return "mariadb";
  }

  @Override
  Server server() {
    return new Server(
        "jdbc:" + driver() + "://" + System.getenv("HGJOIN_TEST_MARIADB") + "/workshop",
        "workshop",
        System.getenv("HGJOIN_TEST_MARIADB_PASSWORD"));
  }

  @Override
  List<String> textTypes() {
    return List.of("VARCHAR(4) COLLATE utf8mb4_bin", "CHAR(4)", "VARCHAR(4)");
  }

  @Override
  List<String> numberTypes() {
    return List.of("INT(12) ZEROFILL", "DECIMAL(12, 2)", "FLOAT", "DOUBLE");
  }

  @Test
  void typesCarryOver() throws SQLException {
    create(
        "typed",
        """
        id BIGINT UNSIGNED, a INT UNSIGNED, b FLOAT, c BOOLEAN, d YEAR, e DATETIME(3), f TIME(3),
        g VARBINARY(2), h ENUM('x'), i BIT(1), j BOOLEAN, k DATE""",
        """
        (18446744073709551615, 4294967295, 1.2345678, TRUE, 2024, '1970-01-01 00:00:01.5',
        '00:00:01.5', x'0aff', 'x', 1, 2, '1970-01-11')""");
    Loaded loaded = load("'nodes': {'table': 'typed'}");
    assertThat(loaded.graph().tags().get(0).columns())
        .map(column -> String.valueOf(column.get(0)))
        .containsExactly(
            "18446744073709551615 4294967295 1.2345678 true 2024 1500 1500 0aff x true null 10"
                .split(" "));
    assertThat(loaded.problems()).singleElement().asString().contains("j=\"2\" is no BOOLEAN");
  }

  @Test
  void tableOfAnotherDatabaseIsNamedInFull() throws SQLException {
    execute("CREATE DATABASE IF NOT EXISTS other");
    create("other.orders", "id INT, up INT", "(1, NULL), (2, 1)");
    assertThat(load("'nodes': {'table': 'other.orders', 'references': 'up'}").edges())
        .containsExactly("2 up 1");
    assertThatThrownBy(() -> load("'nodes': {'table': 'orders'}"))
        .hasMessageContaining("which is not there");
  }

  /** The server fails at the last row, which a driver that buffers would report first. */
  @Test
  void rowsAreStreamed() {
    String query =
        "SELECT NULLIF(seq, 1) AS id, (SELECT 1 UNION SELECT 1 + (seq = 30000)) AS x FROM seq_1_to_30000";
    String tables = "'nodes': {'query': '" + query + "', 'name': 'n'}";
    assertThatThrownBy(() -> load(tables)).hasMessageContaining("more than 1 row");
    assertThatThrownBy(() -> Loaded.from(definition(tables), "strict=true"))
        .hasMessageContaining("n:1: id is NULL");
  }

  @Test
  void joinThatIsRefusedIsToldOf() throws SQLException {
    create(
        "clash",
        "id VARCHAR(4) COLLATE utf8mb4_general_ci, up VARCHAR(4) COLLATE utf8mb4_unicode_ci",
        "('a ', NULL), ('b', 'a ')");
    Loaded loaded = load("'nodes': {'table': 'clash', 'references': 'up'}");
    assertThat(loaded.edges()).containsExactly("b up a ");
    assertThat(loaded.graph().report().warnings())
        .singleElement()
        .asString()
        .contains("collations");
  }
}
