package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graph definitions over a SQLite file. */
class SqliteTest extends DatabaseContract {
  @Override
  Server server() {
    String url = "jdbc:sqlite:" + folder.resolve("a.db") + "?journal_mode=WAL&synchronous=OFF";
    return new Server(url.replace('\\', '/'), "", "");
  }

  @Override
  List<String> textTypes() {
    return List.of("CHAR(4)", "TEXT COLLATE RTRIM", "TEXT COLLATE NOCASE");
  }

  @Override
  List<String> numberTypes() {
    return List.of("INTEGER", "TEXT", "REAL", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          REAL         | 0.1234567890123 | 16777217 | DOUBLE | [0.1234567890123, 1.6777217E7]
          INTEGER      | 1 | 2 | INTEGER | [1, 2]
          INTEGER      | 1 | 9007199254740993 | BIGINT | [1, 9007199254740993]
          INTEGER      | NULL | 3000000000 | BIGINT | [null, 3000000000]
          INTEGER      | 1 | 2.5 | DOUBLE | [1.0, 2.5]
          INTEGER      | 1 | 'n/a' | VARCHAR | [1, n/a]
          INTEGER      | '' | 2 | INTEGER | [null, 2]
          ""           | NULL | 2 | INTEGER | [null, 2]
          ""           | 1 | x'0aff' | VARCHAR | [1, 0aff]
          NUMERIC      | 0.5 | 9007199254740993 | DECIMAL | [0.5, 9007199254740993.0]
          DECIMAL(8,2) | 1 | 10.5 | DECIMAL | [1.00, 10.50]
          TEXT         | '007' | '1970-01-01' | VARCHAR | [007, 1970-01-01]
          TEXT         | NULL | NULL | VARCHAR | [null, null]
          BOOLEAN      | 0 | 1 | BOOLEAN | [false, true]
          BOOLEAN      | 0 | 2 | INTEGER | [0, 2]
          DATE         | NULL | '1970-01-11' | DATE | [null, 10]
          DATE         | '1970-01-01' | '1970-01-01 00:01' | TIMESTAMP | [0, 60000]
          DATETIME     | '1970-01-01 00:00:01.5' | '1970-01-01T02:00:00+02:00' | TIMESTAMP | [1500, 0]
          DATETIME     | 1700000000 | 1700000000000 | BIGINT | [1700000000, 1700000000000]
          DATETIME     | '1970-01-01' | 'soon' | VARCHAR | [1970-01-01, soon]
          TIME         | '00:00:01' | NULL | TIME | [1000, null]
          """)
  void columnGetsTheTypeThatHoldsAllItsValues(
      String declared, String first, String second, String type, String values)
      throws SQLException {
    create("t", "id INT, v " + declared, "(1, %s), (2, %s)".formatted(first, second));
    Loaded loaded = load("'nodes': {'table': 't'}");
    assertThat(loaded.columns("t")).contains("v " + type);
    assertThat(loaded.values("t", "v")).hasToString(values);
    assertThat(loaded.problems()).isEmpty();
  }

  @Test
  void emptyTableHasItsDeclaredTypes() throws SQLException {
    execute("CREATE TABLE t (id BIGINT, a TEXT, b REAL, c DATETIME)");
    assertThat(load("'nodes': {'table': 't'}").columns("t"))
        .containsExactly("id BIGINT", "a VARCHAR", "b DOUBLE", "c TIMESTAMP");
  }

  @Test
  void numberIsNotItsTextWhereNoTypeIsDeclared() throws SQLException {
    List<String> values = List.of("1", "'2'", "x'33'", "'1'", "2", "1.0", "'33'", "33");
    assertSameAsJoin("", values.subList(0, 3), "", values);
  }

  @Test
  void missingFileIsNotMade() {
    Path missing = folder.resolve("a.db");
    assertThatThrownBy(() -> load("'nodes': {'table': 't'}"))
        .hasMessageContaining("cannot connect");
    assertThat(missing).doesNotExist();
  }
}
