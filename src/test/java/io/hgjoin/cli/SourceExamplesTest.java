package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  void eachRecursiveExampleAgreesWithItsPairAndRunsNoRounds() throws IOException {
    String source = "sql-examples/recursion/company.graph.json";
    Path pairs = Path.of("sql-examples/recursion/pairs.sql");
    String kept = Files.readString(pairs.resolveSibling("pairs.out"));
    assertThat(CommandRun.of("query", source, "-f", pairs.toString()))
        .isEqualTo(new CommandRun(0, kept, ""));
    assertThat(Lists.partition(List.of(kept.strip().split("\n\n")), 2))
        .hasSize(6)
        .allSatisfy(pair -> assertThat(pair.get(0)).isEqualTo(pair.get(1)));
    String explained = Files.readString(pairs).replaceAll("(?m)^WITH", "EXPLAIN WITH");
    assertThat(CommandRun.of("query", source, "-e", explained).out())
        .contains("HGJoinAggregate", "HgStepSearch")
        .doesNotContain("HgRecursion");
  }

  @Test
  void readmeShowsThePlanOfItsRecursiveQuery() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    Matcher command = Pattern.compile("query (\\S+) -e \"(EXPLAIN\\s+WITH[^\"]+)").matcher(readme);
    assertThat(command.find()).isTrue();
    String plan = CommandRun.of("query", command.group(1), "-e", command.group(2)).out();
    assertThat(plan).contains("HGJoinAggregate");
    assertThat(readme).contains(plan);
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
