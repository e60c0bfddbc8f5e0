package io.hgjoin.bench.store;

import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.HgJoinEngine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The labels on a DAG that is far past its budget, and on real DAGs that are not. */
@Command(name = "dense", description = "Times indexing, single tests and a join on dense DAGs.")
public final class DenseCommand implements Callable<Integer> {
  private static final List<String> REAL_DAGS = List.of("arxiv", "pubmed", "go", "citeseer");
  private static final String JOIN = "SELECT s.node, t.node FROM s, t WHERE s.node REACHES t.node";

  @Mixin Documents documents = new Documents();
  @Mixin Stopwatch stopwatch = new Stopwatch();

  @Option(names = "--nodes", description = "Of the generated DAG.")
  int nodes = 200_000;

  @Option(names = "--pairs", description = "The true tests on each graph, and the false ones.")
  int pairs = 5_000;

  @Option(names = "--heap", description = "For indexing.")
  String heap = "1g";

  @Override
  public Integer call() throws Exception {
    Path dense = EdgeLists.denseDag(nodes, documents.seed());
    Path saved = EdgeLists.newFile("dense.hgj");
    Indexing indexing = Indexing.measure(dense, saved, heap, 5);
    MarkdownTable table =
        new MarkdownTable("Read:", "Label:", "Write:", "All:", "All ÷ read:", "File:");
    table.add(
        indexing.read(),
        indexing.label(),
        indexing.write(),
        indexing.total(),
        indexing.total().ratio(indexing.read()),
        megabytes(Files.size(saved)));
    table.print();

    Map<String, GraphIndex> indexes = new LinkedHashMap<>();
    GraphIndex denseIndex = GraphIndex.of(Indexing.load(dense));
    indexes.put("dense DAG", denseIndex);
    for (String name : REAL_DAGS) {
      Path file = documents.xmark().resolveSibling("files/edge-lists/" + name + ".txt.gz");
      if (Files.exists(file)) {
        indexes.put(name, GraphIndex.of(Indexing.load(file)));
      } else {
        System.err.println("Leaving out " + name + ": there is no " + file);
      }
    }
    printSizes(indexes);
    printSingleTests(indexes);
    printJoin(GraphIndex.of(withSamples(denseIndex.graph())));
    return 0;
  }

  private static void printSizes(Map<String, GraphIndex> indexes) {
    MarkdownTable table =
        new MarkdownTable("Graph", "Nodes:", "Edges:", "Intervals:", "Labels:", "Approximate:");
    indexes.forEach(
        (name, index) ->
            table.add(
                name,
                index.graph().nodeCount(),
                index.graph().edgeCount(),
                index.intervalCount(),
                megabytes(index.indexBytes()),
                Math.round(100.0 * index.approximateCount() / index.componentCount()) + "%"));
    table.print();
  }

  private void printSingleTests(Map<String, GraphIndex> indexes) throws Exception {
    MarkdownTable table = new MarkdownTable("Graph", "Answer", "REACHES:", "Search:", "Ratio:");
    List<Double> ratios = new ArrayList<>();
    for (Map.Entry<String, GraphIndex> entry : indexes.entrySet()) {
      GraphIndex index = entry.getValue();
      BreadthFirst search = new BreadthFirst(index.graph());
      for (boolean answer : new boolean[] {true, false}) {
        Pairs drawn =
            Pairs.draw(search, index.graph().nodeCount(), answer, pairs, documents.seed());
        Time labels = drawn.time(stopwatch, index::reaches);
        Time rival = drawn.time(stopwatch, search::reaches);
        table.add(entry.getKey(), answer, micros(labels), micros(rival), rival.ratio(labels));
        ratios.add(rival.over(labels));
      }
    }
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    table.add("Geometric mean", "", "", "", Units.number(mean) + "×");
    table.print();
  }

  /** The same graph with every hundredth node tagged {@code s}, and as many others {@code t}. */
  private static Graph withSamples(Graph graph) {
    GraphBuilder copy = new GraphBuilder();
    copy.tag("s");
    copy.tag("t");
    for (int node = 0; node < graph.nodeCount(); node++) {
      copy.addNode(node % 100 == 7 ? "s" : node % 100 == 42 ? "t" : "other");
    }
    EdgeArrays edges = EdgeArrays.of(graph);
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int target : edges.targetsOf(node)) {
        copy.addEdge(node, target, "edge");
      }
    }
    return copy.build();
  }

  private void printJoin(GraphIndex index) throws Exception {
    Graph graph = index.graph();
    int[] sources = graph.tags().get(0).nodes().toArray();
    int[] targets = graph.tags().get(1).nodes().toArray();
    BreadthFirst search = new BreadthFirst(graph);
    Answer expected = searchEach(search, sources, targets);
    Time rival = stopwatch.check("searches", expected, d -> searchEach(search, sources, targets));
    Time join;
    try (Engine engine = new HgJoinEngine(HgJoinDriver.connect(index, Map.of()))) {
      join = stopwatch.check("join", expected, engine.task(JOIN));
    }
    MarkdownTable table =
        new MarkdownTable("Nodes a side:", "Pairs:", "Join:", "A search a source:", "Ratio:");
    table.add(sources.length, expected.rows(), join, rival, rival.ratio(join));
    table.print();
  }

  private static Answer searchEach(BreadthFirst search, int[] sources, int[] targets) {
    long rows = 0;
    long sum = 0;
    for (int source : sources) {
      search.explore(source);
      for (int target : targets) {
        if (search.found(target)) {
          rows++;
          sum += source + target;
        }
      }
    }
    return new Answer(rows, sum);
  }

  static String megabytes(long bytes) {
    return Units.number(bytes / 1e6) + " MB";
  }

  private static String micros(Time time) {
    return Units.number(time.seconds() * 1e6) + " µs";
  }
}
