package io.hgjoin.bench.store;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs a class in a JVM of its own, for the targets that name a heap. */
final class Fork {
  private Fork() {}

  /** The lines that it prints, split at blanks. It is an error if it fails. */
  static List<List<String>> run(String heap, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-cp", System.getProperty("java.class.path")));
    command.add(main.getName());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader out = process.inputReader()) {
      List<List<String>> lines = out.lines().map(line -> List.of(line.split(" "))).toList();
      if (process.waitFor() != 0) {
        throw new IllegalStateException(main.getSimpleName() + " failed with -Xmx" + heap);
      }
      return lines;
    } finally {
      process.destroy();
    }
  }
}
