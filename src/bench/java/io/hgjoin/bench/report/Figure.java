package io.hgjoin.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command's SVG file, and the flag that names it. */
public final class Figure {
  private static final int WIDTH = 880;

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draws the results here.")
  @Nullable Path file;

  /** Lays the charts out in rows and writes them, if a file was named. */
  public void write(List<? extends Chart> charts) throws IOException {
    if (file == null) {
      return;
    }
    Svg body = new Svg();
    int x = 0;
    int y = 0;
    int height = 0;
    for (Chart chart : charts) {
      if (x + chart.width() > WIDTH) {
        x = 0;
        y = height;
      }
      body.add("<g transform=\"translate(%d %d)\">", x, y);
      chart.draw(body);
      body.add("</g>");
      x += chart.width();
      height = Math.max(height, y + chart.height());
    }
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    Files.writeString(
        file,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s"
            font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#222">
        <rect width="%1$s" height="%2$s" fill="#fff"/>
        %3$s</svg>
        """
            .formatted(WIDTH, height, body));
  }
}
