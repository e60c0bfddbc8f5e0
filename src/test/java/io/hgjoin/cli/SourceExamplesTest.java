package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples that bring a source of their own. */
class SourceExamplesTest {
  @Test
  void sbomExamplePrintsItsKeptOutput() throws IOException {
    assertThat(
            CommandRun.of(
                "query", "sql-examples/sbom/bom.xml", "-f", "sql-examples/sbom/queries.sql"))
        .isEqualTo(
            new CommandRun(0, Files.readString(Path.of("sql-examples/sbom/queries.out")), ""));
  }

  @Test
  void databaseExamplePrintsItsKeptOutputOnAnEmbeddedDatabase(@TempDir Path folder)
      throws IOException {
    Path example = Path.of("sql-examples/database");
    String url =
        "jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE;INIT=RUNSCRIPT FROM 'sql-examples/database/tables.sql'";
    String definition =
        Files.readString(example.resolve("workshop.graph.json"))
            .replace("${WORKSHOP_URL}", url)
            .replaceAll("\\$\\{\\w+}", "");
    Path source = Files.writeString(folder.resolve("workshop.graph.json"), definition);
    assertThat(
            CommandRun.of(
                "query", source.toString(), "-f", example.resolve("queries.sql").toString()))
        .isEqualTo(new CommandRun(0, Files.readString(example.resolve("queries.out")), ""));
  }
}
