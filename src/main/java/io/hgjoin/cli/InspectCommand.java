package io.hgjoin.cli;

import io.hgjoin.cli.print.Overview;
import io.hgjoin.cli.print.TagDiagram;
import io.hgjoin.open.OpenGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hgjoin inspect}. */
@Command(
    name = "inspect",
    sortOptions = false,
    description = "Show a source's tags, columns, references, problems and index size.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Callable<Integer> {
  /** How the source is shown. */
  enum Format {
    TEXT,
    MERMAID,
    DOT
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default); or mermaid or dot, to draw the tags.")
  Format format = Format.TEXT;

  @Mixin SourceOptions source;

  @Override
  public Integer call() throws IOException {
    Writer out = source.streams().out();
    try (OpenGraph open = source.open()) {
      switch (format) {
        case TEXT -> new Overview(open.index(), out).print(source.source);
        case MERMAID -> TagDiagram.of(open.index().graph()).printMermaid(out);
        case DOT -> TagDiagram.of(open.index().graph()).printDot(out);
      }
    }
    return ExitCode.OK;
  }
}
