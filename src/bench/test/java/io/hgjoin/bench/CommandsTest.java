package io.hgjoin.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.bench.query.Workload;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each command on a tiny input, for the answers that it checks and not for its times. */
class CommandsTest {
  @TempDir Path folder;

  @Test
  void workloadGivesAVerdictOnEveryTarget() {
    int queries = Workload.QUERIES.size();
    int targets = queries + 1 + 3 + 2 + queries;
    assertThat(draw("workload --generated --factor=0.001"))
        .contains("Geometric mean", "ready-made rows", " of " + targets + " targets hold.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "workload --generated --factor=0.001 --no-duckdb --no-growth -q one-pair,text-emph",
        "growth --factors=0.0005,0.001",
        "random-graphs --nodes-per-tag=4 --probabilities=0.3,1 --limit=500",
        "paths --generated --factor=0.005",
        "twigstackd --generated --factor=0.002 --percents=10,50",
        "plan-quality --generated --factor=0.002 --plans=3 -q item-twig,own-annotation",
        "partitions --generated --factor=0.001",
        "planning-time --generated --factor=0.002 --shapes=CHAIN",
        "planners --generated --factor=0.002 --rounds=1 -q marks-diamond,person-cycle",
        "traversal --generated --factor=0.001"
      })
  void commandGetsTheRightAnswers(String command) {
    assertThat(draw(command)).contains(" ms |");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "saved --generated --factor=0.002 --warm-up=0 --measure=0",
        "dense --xmark=absent --nodes=15000 --pairs=50 --warm-up=0 --measure=0",
        "scale --factor=0.01 --edges=20000 --heap=256m"
      })
  void storeCommandGetsTheRightAnswers(String command) {
    assertThat(run(command.split(" "))).contains("× |", " MB |");
  }

  @Test
  void calibrationFitsEveryPrice() {
    assertThat(run("calibrate --factor=0.002 --warm-up=0 --measure=0".split(" ")))
        .contains("`MATCH`", "Median error");
  }

  @Test
  void everyKernelRuns() {
    System.setProperty("jmh.ignoreLock", "true"); // Nothing is timed, so other runs do no harm.
    assertThat(run("kernels -- -f 0 -wi 0 -i 1 -r 1ms -p factor=0.002".split(" ")))
        .contains("`labelAuctions`", "`match`");
  }

  @Test
  void loadCommandFindsEveryEdge() {
    assertThat(run("load --components=200 --edges=2000 --warm-up=0 --measure=0".split(" ")))
        .contains("A bare Jackson pass", "Its CSV");
  }

  @Test
  void refreshCommandFindsThatACheckReadsNothing() {
    assertThat(run("refresh", "--scale=0.002", "--rounds=1", "--quiet=0.05", "--folder=" + folder))
        .contains("Refresh", "During refreshes")
        .containsPattern("[1-9][0-9,]* bytes \\| +0 bytes");
  }

  @Test
  void explorerCommandFindsEachNodeAndCountsWhatItReaches() {
    assertThat(run("explorer --generated --factor=0.002 --visits=2".split(" ")))
        .contains("A node's view, again", " of 4 targets hold.");
  }

  private String draw(String command) {
    Path svg = folder.resolve("figure.svg");
    Stream<String> flags =
        Stream.of("--warm-up=0", "--measure=0", "--time-out=300", "--svg=" + svg);
    String tables = run(Stream.concat(Stream.of(command.split(" ")), flags).toArray(String[]::new));
    assertThat(tables).doesNotContain("> 300 s");
    assertThat(svg).content().contains("<circle");
    return tables;
  }

  private static String run(String... arguments) {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      assertThat(Bench.run(arguments)).as("exit status").isZero();
    } finally {
      System.setOut(out);
    }
    return printed.toString(UTF_8);
  }
}
