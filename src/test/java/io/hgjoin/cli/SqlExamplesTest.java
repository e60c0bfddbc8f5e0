package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each example on the platform graph, and compares its output with the file beside it. */
class SqlExamplesTest {
  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("sql-examples"))) {
      return files.filter(file -> file.toString().endsWith(".sql")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void examplePrintsItsKeptOutput(Path example) throws IOException {
    Path kept = Path.of(example.toString().replace(".sql", ".out"));
    assertThat(CommandRun.of("query", "sql-examples/platform.xml", "-f", example.toString()))
        .isEqualTo(new CommandRun(0, Files.readString(kept), ""));
  }
}
