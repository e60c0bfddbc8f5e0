package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The example of a lock file, as the README and its own comments run it. */
class LockFileExampleTest {
  private static final String LOCK = "sql-examples/lock-file/package-lock.json";

  @Test
  void whyTakesNamesWhereNoIdMatches() {
    assertThat(CommandRun.of("why", LOCK, "storefront", "expression-eval").out())
        .isEqualTo(
            """
            package storefront@2.4.0 (storefront)
              --runtime--> package page-router@3.1.4 (page-router)
              --runtime--> package tiny-template@2.2.0 (tiny-template)
              --runtime--> package expression-eval@1.0.3 (expression-eval)
            """);
    assertThat(CommandRun.of("why", LOCK, "storefront", "text-pad").err())
        .contains("Give an id: text-pad@1.3.0, text-pad@2.0.0.");
  }

  @Test
  void queriesPrintTheirKeptOutput() throws IOException {
    assertThat(CommandRun.of("query", LOCK, "-f", "sql-examples/lock-file/queries.sql"))
        .isEqualTo(
            new CommandRun(0, Files.readString(Path.of("sql-examples/lock-file/queries.out")), ""));
  }
}
