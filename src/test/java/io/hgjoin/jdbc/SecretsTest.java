package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Throwables;
import io.hgjoin.cli.CommandRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No message of the driver or the command line shows a password, nor does any of its causes. */
class SecretsTest {
  private static final String SOURCE = "sql-examples/platform.xml";
  private static final String NO_DRIVER =
      "{version: '1.0', schemas: [{name: 'db', type: 'jdbc', jdbcUrl: 'jdbc:none:x?password=sesame'}]}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        SOURCE + ";password=sesame",
        SOURCE + ";password=open;sesame",
        SOURCE + ";password=sesame;password=sesame2",
        SOURCE + ";password=\"sesame",
        SOURCE + ";password='open'sesame",
        SOURCE + ";model=inline:{jdbcPassword: sesame}",
        SOURCE + ";model=inline:{version: '1.0', jdbcPassword: 'sesame', schemas: 1}",
        SOURCE + ";model=inline:" + NO_DRIVER,
        "jdbc:none://ann:sesame@nowhere/db",
        "jdbc:none://nowhere/db?user=ann&password=sesame",
        "jdbc:oracle:thin:ann/sesame@nowhere",
        "http://ann:sesame@127.0.0.1:0"
      })
  void failureOfAUrl(String rest) {
    assertHidden("jdbc:hgjoin:" + rest);
  }

  @Test
  void failureOfAModelInAFile(@TempDir Path folder) throws Exception {
    Path model = Files.writeString(folder.resolve("model.json"), NO_DRIVER);
    String url = "jdbc:hgjoin:" + SOURCE + ";model=" + model;
    assertHidden(url);
    assertThatThrownBy(() -> DriverManager.getConnection(url))
        .hasMessageStartingWith("No JDBC driver takes the jdbcUrl of the model's schema 'db'");
  }

  private static void assertHidden(String url) {
    SQLException failure =
        catchThrowableOfType(
            SQLException.class,
            () -> {
              try (Connection connection = DriverManager.getConnection(url)) {
                rows(connection, "SELECT * FROM db.t");
              }
            });
    assertThat(Throwables.getStackTraceAsString(failure)).doesNotContain("sesame");
  }

  @Test
  void urlInTheMetadata() throws SQLException {
    Properties model = new Properties();
    model.put(
        "model",
        """
        inline:{"version": "1.0", "schemas": [{"name": "g", "type": "custom",
          "factory": "org.apache.calcite.schema.impl.AbstractSchema$Factory",
          "operand": {"password": "open sesame"}}]}""");
    try (Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + SOURCE, model)) {
      assertThat(connection.getMetaData().getURL()).contains(SOURCE).doesNotContain("sesame");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspect jdbc:none://ann:sesame@nowhere/db",
        "index jdbc:none:x?password=sesame --out x.hgj --debug",
        "inspect " + SOURCE + " --password sesame",
        "inspect " + SOURCE + " --password=sesame",
        "inspect " + SOURCE + " -o password=sesame -o password=sesame2"
      })
  void failureOfACommand(String line) {
    assertThat(CommandRun.of(line.split(" ")).err()).startsWith("error").doesNotContain("sesame");
  }

  @Test
  void dataThatLooksLikeOneIsShown() {
    assertThat(CommandRun.of("query", SOURCE, "-e", "VALUES CAST('token=1x' AS INT)").err())
        .contains("token=1x");
  }
}
