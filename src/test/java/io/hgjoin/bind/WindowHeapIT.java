package io.hgjoin.bind;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.cli.Main;
import io.hgjoin.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Calcite keeps a name for every field number up to the highest that it has seen, for good. */
@Tag("slow")
@Timeout(120)
class WindowHeapIT {
  @Test
  void windowIsPlannedInASmallHeap(@TempDir Path folder) throws Exception {
    String source = Files.writeString(folder.resolve("e.csv"), "source,target\na,b\n").toString();
    String sql = "SELECT RANK() OVER (ORDER BY source) AS place FROM e";
    Process query =
        new ProcessBuilder(
                Jvm.command("48m", Main.class, "query", source, "--format=csv", "-e", sql))
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(new String(query.getInputStream().readAllBytes(), UTF_8).lines())
          .containsExactly("place", "1");
    } finally {
      query.destroyForcibly();
    }
  }
}
