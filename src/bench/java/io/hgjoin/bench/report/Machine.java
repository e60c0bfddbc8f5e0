package io.hgjoin.bench.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a figure was measured on. */
public final class Machine {
  private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

  private Machine() {}

  public static String describe() {
    Runtime runtime = Runtime.getRuntime();
    return "%s cores of %s, Java %s with a heap of %s MB"
        .formatted(
            runtime.availableProcessors(),
            processor(),
            System.getProperty("java.version"),
            runtime.maxMemory() >> 20);
  }

  private static String processor() {
    try {
      String info = Files.exists(CPU_INFO) ? Files.readString(CPU_INFO) : "";
      return info.lines()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(System.getProperty("os.arch"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
