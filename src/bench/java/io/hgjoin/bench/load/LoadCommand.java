package io.hgjoin.bench.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.graph.Graph;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How fast a JSON SBOM and a Parquet edge list become a graph, against their yardsticks. */
@Command(name = "load", description = "Loads a JSON SBOM and a Parquet edge list, at two sizes.")
public final class LoadCommand implements Callable<Integer> {
  private static final double OVER_PARSING = 4;
  private static final double OVER_CSV = 1;
  private static final double GROWTH = 15;

  @Mixin Stopwatch stopwatch = new Stopwatch(3, 120);

  @Option(names = "--components", description = "In the larger SBOM.")
  int components = 200_000;

  @Option(names = "--edges", description = "In the larger edge list.")
  int edges = 5_000_000;

  @Option(names = "--threads", description = "For each load.")
  int threads = Runtime.getRuntime().availableProcessors();

  private final MarkdownTable table =
      new MarkdownTable("Load", "Time:", "Against", "Time:", "Ratio:", "Target:", "Holds");

  @Override
  public Integer call() throws Exception {
    Path sbom = SampleFiles.sbom(scratch("bom.json"), components);
    String name = "CycloneDX JSON, " + Units.count(components) + " components";
    Time large = timeSbom(sbom, components);
    add(
        name,
        large,
        "A bare Jackson pass",
        stopwatch.time(deadline -> parse(sbom)).time(),
        OVER_PARSING);
    add(
        name,
        large,
        "A tenth of it",
        timeSbom(SampleFiles.sbom(sbom, components / 10), components / 10),
        GROWTH);

    Path parquet = scratch("edges.parquet");
    Path csv = scratch("edges.csv");
    SampleFiles.edges(edges, parquet, csv);
    name = "Parquet, " + Units.count(edges) + " edges";
    large = timeEdges(parquet, edges);
    add(name, large, "Its CSV", timeEdges(csv, edges), OVER_CSV);
    SampleFiles.edges(edges / 10, parquet, csv);
    add(name, large, "A tenth of it", timeEdges(parquet, edges / 10), GROWTH);
    table.print();
    return 0;
  }

  private void add(String name, Time ours, String against, Time theirs, double most) {
    boolean holds = !ours.isTimeOut() && ours.over(theirs) <= most;
    table.add(
        name,
        ours,
        against,
        theirs,
        ours.ratio(theirs),
        "≤ " + Units.number(most) + "×",
        holds ? "yes" : "**no**");
  }

  private Time timeSbom(Path file, int size) throws Exception {
    return time(file, "dependsOn", (size - 1L) * SampleFiles.DEPENDENCIES);
  }

  private Time timeEdges(Path file, int size) throws Exception {
    return time(file, "edge", size);
  }

  /** Checks once that the graph has its edges of a type, and then times the load alone. */
  private Time time(Path file, String type, long expected) throws Exception {
    long found = count(load(file), type);
    if (found != expected) {
      throw new IllegalStateException(file + " gave " + found + " edges, and has " + expected);
    }
    return stopwatch.time(deadline -> load(file).edgeCount()).time();
  }

  private Graph load(Path file) {
    return Loader.load(file, LoadOptions.DEFAULT, threads, LoadProgress.NONE);
  }

  private static long count(Graph graph, String type) {
    int number = graph.edgeTypeNames().indexOf(type);
    return IntStream.range(0, graph.edgeCount())
        .filter(e -> graph.edgeTypes().get(e) == number)
        .count();
  }

  /** Visits each token, and asks for no name or value. */
  private static long parse(Path file) throws IOException {
    long tokens = 0;
    try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
      while (parser.nextToken() != null) {
        tokens++;
      }
    }
    return tokens;
  }

  private static Path scratch(String name) throws IOException {
    Path file = Documents.scratch().resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }
}
