package io.hgjoin.rule.recursion;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.Main;
import io.hgjoin.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A count over a closure lists no pairs, and so needs neither their time nor their memory. */
@Tag("slow")
class ClosureCountIT {
  private static final long NODES = 300_000;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT source, target FROM ring UNION SELECT r.a, e.target FROM r JOIN ring e ON e.source = r.b",
        "SELECT id, id FROM vertex UNION SELECT r.a, e.target FROM r JOIN ring e ON e.source = r.b",
        "SELECT source, target FROM hgjoin.edges UNION SELECT e.source, r.b FROM hgjoin.edges e JOIN r ON e.target = r.a"
      })
  void allPairsOfARingAreCountedIn256Megabytes(String closure, @TempDir Path folder)
      throws Exception {
    Stream<String> edges = LongStream.range(0, NODES).mapToObj(i -> i + "," + (i + 1) % NODES);
    Path ring =
        Files.write(
            folder.resolve("ring.csv"), Stream.concat(Stream.of("source,target"), edges).toList());
    String sql = "WITH RECURSIVE r(a, b) AS (" + closure + ") SELECT COUNT(*) AS pairs FROM r";
    Path output = folder.resolve("output.txt");
    Process query =
        new ProcessBuilder(
                Jvm.command(
                    "256m", Main.class, "query", ring.toString(), "--format=csv", "-e", sql))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(query.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      query.destroyForcibly();
    }
    assertThat(Files.readAllLines(output)).containsExactly("pairs", String.valueOf(NODES * NODES));
  }
}
