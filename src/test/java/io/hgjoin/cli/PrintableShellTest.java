package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.terminal.PrintableDriver;
import io.hgjoin.cli.terminal.PrintableShell;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.List;
import org.jline.reader.impl.completer.NullCompleter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sqlline.DispatchCallback;
import sqlline.SqlLine;

/** A source's control characters reach the terminal spelled out, wherever they stand. */
class PrintableShellTest {
  private static final String TITLE = "\u001b]0;x\u0007";

  @TempDir Path folder;

  private Path source() throws Exception {
    return Files.writeString(
        folder.resolve("a.csv"), "from,to,note" + TITLE + "\na,b,red\u009b31m\u202e\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "outputformat table",
        "outputformat csv",
        "outputformat vertical",
        "color true",
        "verbose true"
      })
  void inColumnNamesValuesAndErrors(String setting) throws Exception {
    String screen =
        run(
            "jdbc:hgjoin:" + source(),
            "!set " + setting,
            "SELECT * FROM hgjoin.edges;",
            "SELECT \"no\u001b]0\" FROM hgjoin.edges;");
    assertThat(screen)
        .contains("note\\u001b]0;x\\u0007", "red\\u009b31m\\u202e", "no\\u001b]0' not found")
        .doesNotContain("\u001b]", "\u0007", "\u009b", "\u202e");
  }

  @Test
  void tableStaysAlignedAndTimesWhole() throws Exception {
    Driver driver = new PrintableDriver("jdbc:hgjoin:" + source() + ";timeZone=America/New_York");
    DriverManager.registerDriver(driver);
    try {
      String times = "TIME '10:11:12.345' t, TIMESTAMP '2021-03-14 02:30:00' gap";
      assertThat(
              run(
                      PrintableDriver.URL,
                      "SELECT e.*, U&'a\\000ab' s, " + times + " FROM hgjoin.edges e;")
                  .lines()
                  .filter(line -> line.startsWith("|"))
                  .map(line -> line.substring(25)))
          .containsExactly(
              "| note\\u001b]0;x\\u0007 |  s   |      t       |         gap         |",
              "| red\\u009b31m\\u202e   | a\\nb | 10:11:12.345 | 2021-03-14 02:30:00 |");
    } finally {
      DriverManager.deregisterDriver(driver);
    }
  }

  private static String run(String url, String... commands) {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    SqlLine shell = new PrintableShell(NullCompleter.INSTANCE);
    shell.setOutputStream(screen);
    shell.setErrorStream(screen);
    List<String> start =
        List.of(
            "!set maxwidth 1000", "!set isolation TRANSACTION_NONE", "!connect " + url + " '' ''");
    shell.runCommands(start, new DispatchCallback());
    shell.runCommands(List.of(commands), new DispatchCallback());
    shell.runCommands(List.of("!closeall"), new DispatchCallback());
    return screen.toString(UTF_8);
  }

  @Test
  void inTheStackTraceOfACommand() throws Exception {
    assertThat(
            CommandRun.of("query", "" + source(), "--debug", "-e", "SELECT \"" + TITLE + "\"")
                .err())
        .contains("\tat ")
        .doesNotContain("\u001b", "\u0007");
  }
}
