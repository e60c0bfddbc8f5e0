package io.hgjoin.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Statements that Calcite's own converter or operators get wrong, each with its right rows. */
class FaultsTest {
  static final Path FOLDER = Path.of("src/test/resources/io/hgjoin/faults");

  static Stream<Arguments> cases() throws IOException {
    return Stream.concat(read("cases.tsv"), read("postgres.tsv"));
  }

  static Stream<Arguments> read(String file) throws IOException {
    return Files.readAllLines(FOLDER.resolve(file)).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("cases")
  void statementGivesItsRightRows(String source, String sql, String right) throws SQLException {
    try (Connection connection =
        DriverManager.getConnection("jdbc:hgjoin:" + FOLDER.resolve(source))) {
      if (right.startsWith("error: ")) {
        assertThatThrownBy(() -> rows(connection, sql))
            .as(sql)
            .isInstanceOf(SQLException.class)
            .hasMessageContaining(right.substring("error: ".length()))
            .hasMessageNotContainingAny("Exception", "\n");
      } else {
        assertThat(rows(connection, sql))
            .as(sql)
            .containsExactlyInAnyOrder(right.isEmpty() ? new String[0] : right.split(" \\| "));
      }
    }
  }

  static List<String> rows(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(text(result.getObject(column)));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** Numbers to 12 digits, and TRUE as 1. */
  private static String text(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    return value instanceof Number
        ? new BigDecimal(value.toString())
            .round(new MathContext(12))
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value);
  }
}
