package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged sample gives a graph, or an error that names the file: no crash, and no hang. */
class MutatedFilesTest {
  private static final int ROUNDS = Integer.getInteger("hgjoin.mutations", 40);
  private static final List<String> PIECES =
      List.of(
          "\"",
          "'",
          "\\",
          "{",
          "}",
          "[",
          "]",
          "(",
          ")",
          "<",
          ">",
          ",",
          ";",
          ":",
          "#",
          "*",
          ".",
          " ",
          "\n",
          "-1",
          "0",
          "99999999999",
          "null",
          "->",
          "\0",
          "é",
          "1e999");

  @TempDir Path folder;

  static List<Path> samples() throws IOException {
    try (Stream<Path> others = Files.list(FormatsTest.SAMPLES.resolveSibling("faults"))) {
      return Stream.concat(
              FormatsTest.samples().stream(), others.filter(Files::isRegularFile).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachMutationLoadsOrIsRefused(Path sample) throws IOException {
    String name = sample.getFileName().toString();
    String original = Files.readString(sample, ISO_8859_1);
    Random random = new Random(name.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(original);
      for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
        mutate(text, random);
      }
      Path file = Loaded.write(folder, name, text.toString().getBytes(ISO_8859_1));
      Throwable thrown = catchThrowable(() -> Loaded.from(file).everything());
      if (thrown != null) {
        assertThat(thrown)
            .as("round %d: %s", round, text)
            .isInstanceOf(HgJoinException.class)
            .hasMessageContaining(name);
      }
    }
  }

  private static void mutate(StringBuilder text, Random random) {
    int from = random.nextInt(text.length());
    int to = Math.min(text.length(), from + 1 + random.nextInt(12));
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    switch (random.nextInt(7)) {
      case 0 -> text.delete(from, to);
      case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
      case 2 -> text.setLength(from);
      case 3 -> text.insert(from, piece);
      case 4 -> text.replace(from, to, piece);
      default -> text.setCharAt(from, (char) random.nextInt(256));
    }
  }
}
