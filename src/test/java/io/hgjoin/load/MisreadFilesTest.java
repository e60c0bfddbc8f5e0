package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Ordinary files that could pass for another graph, each with a query and its right rows. */
class MisreadFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/io/hgjoin/load/faults");
  private static final String OR_ERROR = " or an error with: ";

  @TestFactory
  Stream<DynamicTest> eachGivesItsRows() throws IOException {
    return Files.readAllLines(FOLDER.resolve("cases.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(
            cells ->
                dynamicTest(
                    cells[1], () -> check(cells[1], cells[2], cells[3].split(OR_ERROR, -1))));
  }

  private static void check(String source, String sql, String[] right) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Connection connection =
            DriverManager.getConnection("jdbc:hgjoin:" + FOLDER.resolve(source));
        ResultSet result = connection.createStatement().executeQuery(sql)) {
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(
              result.getObject(i) instanceof Number number
                  ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                  : result.getString(i));
        }
        rows.add(row.toString());
      }
    } catch (SQLException e) {
      if (right.length == 1) {
        throw e;
      }
      assertThat(e.getMessage()).contains(right[1]);
      return;
    }
    assertThat(rows).containsExactlyInAnyOrder(right[0].split(" \\| ", -1));
  }
}
