package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.terminal.PrintableShell;
import io.hgjoin.jdbc.url.Redaction;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    SqlLine shell = new PrintableShell(NullCompleter.INSTANCE, new Redaction(List.of()));
    shell.setOutputStream(screen);
    shell.setErrorStream(screen);
    shell.runCommands(
        List.of(
            "!set maxwidth 1000",
            "!set isolation TRANSACTION_NONE",
            "!connect jdbc:hgjoin:" + source() + " '' ''",
            "!set " + setting,
            "SELECT * FROM hgjoin.edges;",
            "SELECT \"no\u001b]0\" FROM hgjoin.edges;",
            "!closeall"),
        new DispatchCallback());
    assertThat(screen.toString(UTF_8))
        .contains("note\\u001b]0;x\\u0007", "red\\u009b31m\\u202e", "no\\u001b]0' not found")
        .doesNotContain("\u001b]", "\u0007", "\u009b", "\u202e");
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
