package io.hgjoin.cli;

import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.cli.terminal.LoadBar;
import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.store.IndexFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code hgjoin index}. */
@Command(
    name = "index",
    sortOptions = false,
    description = "Save the graph and its index in a file that opens at once.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class IndexCommand implements Callable<Integer> {
  @Option(names = "--out", required = true, paramLabel = "FILE.hgj", description = "Where to save.")
  Path out;

  @Option(
      names = "--via",
      paramLabel = "TYPE[,TYPE...]",
      description = "Also save the labels for VIA with these edge types. May be repeated.")
  List<String> via = new ArrayList<>();

  @Mixin SourceOptions source;

  @Override
  public Integer call() throws IOException {
    Streams streams = source.streams();
    Map<String, String> options = source.url().options();
    checkOut();
    try (OpenGraph held = open(options)) {
      OpenGraph open = held.snapshot();
      open.warnings().forEach(warning -> streams.report("warning", warning));
      Graph graph = open.index().graph();
      try (LoadBar bar = new LoadBar(streams, "Saving", "syncing")) {
        open.save(out, via.stream().map(list -> types(list, graph)).toList(), bar::update);
      }
      streams.out().write(describe(open.index()));
    }
    return ExitCode.OK;
  }

  /** Before the load, which may take minutes. */
  private void checkOut() {
    if (!IndexFile.hasSuffix(out)) {
      throw new ParameterException(
          source.command.commandLine(),
          "--out " + out + " does not end in " + IndexFile.SUFFIX + ", as a saved index must.");
    }
    Path folder = out.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new HgJoinException(out + ": its folder does not exist. Make that first.");
    }
    if (Files.exists(out) && !Files.isRegularFile(out)) {
      throw new HgJoinException(
          out + ": not a regular file, so it is not replaced. Choose another name.");
    }
  }

  private OpenGraph open(Map<String, String> options) throws IOException {
    try (LoadBar bar = source.startLoad()) {
      return SourceOpener.open(SourceOpener.path(source.source), options, bar);
    }
  }

  private String describe(GraphIndex index) throws IOException {
    String saved =
        String.format(
            Locale.ROOT,
            "Saved %s: %,d nodes, %,d edges, %,d bytes.\n",
            Printable.lines(out.toString()),
            index.graph().nodeCount(),
            index.graph().edgeCount(),
            Files.size(out));
    return saved + index.budgetNote().map(note -> note + "\n").orElse("");
  }

  /** A type's own name may hold a comma, or start with a blank. */
  static Set<String> types(String list, Graph graph) {
    return graph.edgeTypeNames().contains(list)
        ? Set.of(list)
        : Arrays.stream(list.split(",", -1)).map(String::strip).collect(Collectors.toSet());
  }
}
