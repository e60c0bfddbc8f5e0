package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code query} prints, and how it fails. */
class QueryCommandTest {
  private static final String PLATFORM = "sql-examples/platform.xml";

  @TempDir Path folder;

  private static CommandRun query(String sql, String format) {
    return CommandRun.of("query", PLATFORM, "--format", format, "-e", sql);
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void tableAlignsWideCharactersAndSpellsOutControls() {
    assertThat(query("VALUES ('日本', 1.50), (U&'a\\001b[2J\\000a', NULL)", "table").out())
        .isEqualTo(
            """
            EXPR$0       | EXPR$1
            -------------+-------
            日本         |   1.50
            a\\u001b[2J\\n |   NULL
            (2 rows)
            """);
  }

  @Test
  void tableStreamsPastTheRowsThatItMeasures() {
    String out = query("SELECT 1 FROM hgjoin.edges a, hgjoin.edges b LIMIT 1500", "table").out();
    assertThat(out.lines()).hasSize(1503).last().isEqualTo("(1500 rows)");
  }

  @Test
  void csvTellsNullFromEmptyAndQuotesWhatItMust() {
    assertThat(query("SELECT NULL a, '' b, 'x,\"y' c, 1e7 d, DATE '1500-01-02' e", "csv").out())
        .isEqualTo("a,b,c,d,e\n,\"\",\"x,\"\"y\",10000000.0,1500-01-02\n");
  }

  @Test
  void csvDefusesFormulasUnlessItIsToBeExact() {
    String sql = "SELECT '=1+1' \"@a\", ' +x' b, '-5' c, -5 d, '-1+cmd' e";
    assertThat(query(sql, "csv").out()).isEqualTo("'@a,b,c,d,e\n'=1+1,' +x,-5,-5,'-1+cmd\n");
    assertThat(CommandRun.of("query", PLATFORM, "--format=csv", "--exact", "-e", sql).out())
        .isEqualTo("@a,b,c,d,e\n=1+1, +x,-5,-5,-1+cmd\n");
  }

  @Test
  void csvOnATerminalCannotDriveIt() {
    assertThat(
            CommandRun.of("", true, "query", PLATFORM, "--format=csv", "-e", "VALUES U&'\\001bc'")
                .out())
        .isEqualTo("EXPR$0\n\\u001bc\n");
  }

  @Test
  void jsonKeepsTypesTextAndRepeatedLabels() throws IOException {
    String sql =
        """
        SELECT a.node, b.node, U&'"\\\\\\000a\\009b\\202e😀' t, NULL n, TRUE f, ARRAY[1, 2] l
        FROM team a, team b WHERE a.node < b.node ORDER BY 1, 2 LIMIT 1""";
    String out = query(sql, "json").out();
    JsonNode row = new ObjectMapper().readTree(out).get(0);
    assertThat(row.get("t").asText()).isEqualTo("\"\\\n\u009b\u202e😀");
    assertThat(out)
        .contains("\"node\": 1, \"node_2\": 5", "\"n\": null, \"f\": true, \"l\": [1, 2]")
        .doesNotContain("\u009b", "\u202e");
    assertThat(new ObjectMapper().readTree(query("SELECT 1 WHERE FALSE", "json").out())).isEmpty();
  }

  @Test
  void scriptIsSplitOnlyAtSemicolonsThatEndAStatement() {
    String script = "-- a; b\nVALUES ';';; /* ; */ SELECT 2 \";\";\n-- the end";
    assertThat(CommandRun.of(script, false, "query", PLATFORM, "--format=csv", "-f", "-").out())
        .isEqualTo("EXPR$0\n;\n\n;\n2\n");
  }

  @Test
  void errorInAScriptNamesItsFileAndLine() throws IOException {
    Path script = folder.resolve("q.sql");
    Files.writeString(script, "VALUES 1;\r\n\r\nSELECT id,\r\n  teir FROM service", UTF_16);
    CommandRun run = CommandRun.of("query", PLATFORM, "-f", script.toString());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("(1 row)");
    assertThat(run.err())
        .startsWith("error: " + script + ":4:3: ")
        .endsWith("Did you mean 'tier'?\n");
  }

  @Test
  void missingAndMalformedSourcesFailInALine() throws IOException {
    CommandRun missing = CommandRun.of("query", "nowhere.xml", "-e", "VALUES 1");
    assertThat(missing.status()).isEqualTo(1);
    assertThat(missing.err()).startsWith("error: nowhere.xml").hasLineCount(1);

    String source = file("bad.xml", "<a>\n<b>\n</a>");
    CommandRun malformed = CommandRun.of("query", source, "-e", "VALUES 1");
    assertThat(malformed.err()).contains("bad.xml:3").hasLineCount(1);
    assertThat(CommandRun.of("query", source, "--debug", "-e", "VALUES 1").err())
        .contains("\tat io.hgjoin");
  }

  @Test
  void wrongCallsExitWithTwo() {
    CommandRun key = CommandRun.of("query", PLATFORM, "-o", "planer=calcite", "-e", "VALUES 1");
    assertThat(key.status()).isEqualTo(2);
    assertThat(key.err()).contains("Did you mean 'planner'?");
    assertThat(CommandRun.of("query", PLATFORM, "-o", "strict=yes", "-e", "VALUES 1").status())
        .isEqualTo(2);
    assertThat(CommandRun.of("query", PLATFORM).status()).isEqualTo(2);
    assertThat(CommandRun.of("qeury").err()).contains("Did you mean", "query");
    assertThat(CommandRun.of().status()).isEqualTo(2);
    assertThat(CommandRun.of("query", "--help").out()).contains("--format");
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    String source = file("g.xml", "<g><a id='x' to='x'/><a id='y' to='gone'/></g>");
    CommandRun run =
        CommandRun.of("query", source, "-o", "references=@to", "--format=csv", "-e", "VALUES 1");
    assertThat(run.out()).isEqualTo("EXPR$0\n1\n");
    assertThat(run.err()).startsWith("warning: ");
  }
}
