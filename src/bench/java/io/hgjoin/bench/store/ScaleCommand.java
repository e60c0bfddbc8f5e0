package io.hgjoin.bench.store;

import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.store.IndexFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the time to index grows, at ten times the usual size. */
@Command(name = "scale", description = "Indexes large sources, and others a tenth their size.")
public final class ScaleCommand implements Callable<Integer> {
  private static final int CHECKED_STARTS = 4;
  private static final int CHECKED_GOALS = 200;

  /** What is generated. */
  enum Kind {
    AUCTIONS,
    POWER_LAW,
    POWER_LAW_DAG;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  @Mixin Documents documents = new Documents();

  @Option(names = "--kinds", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  List<Kind> kinds = List.of(Kind.values());

  @Option(names = "--factor", description = "Of the larger auction document.")
  double factor = 10.3;

  @Option(names = "--edges", description = "Of the larger edge lists.")
  int edges = 50_000_000;

  @Option(names = "--heap", description = "For indexing.")
  String heap = "6g";

  @Override
  public Integer call() throws Exception {
    MarkdownTable table =
        new MarkdownTable(
            "Source", "Nodes:", "Edges:", "Read:", "Label:", "Write:", "All:", "Growth:", "File:");
    for (Kind kind : kinds) {
      Indexing smaller = null;
      for (int divisor : new int[] {10, 1}) {
        Path source = generate(kind, divisor);
        Path saved = EdgeLists.newFile("scale.hgj");
        Indexing indexing = Indexing.measure(source, saved, heap, 1);
        Files.delete(source);
        try (IndexFile file = IndexFile.open(saved, LabelBudget.DEFAULT)) {
          Graph graph = file.index().graph();
          check(file.index());
          table.add(
              kind,
              graph.nodeCount(),
              graph.edgeCount(),
              indexing.read(),
              indexing.label(),
              indexing.write(),
              indexing.total(),
              smaller == null ? "" : indexing.total().ratio(smaller.total()),
              DenseCommand.megabytes(Files.size(saved)));
        }
        System.err.println(kind + ": " + indexing);
        smaller = indexing;
      }
    }
    table.print();
    return 0;
  }

  private Path generate(Kind kind, int divisor) throws IOException {
    return kind == Kind.AUCTIONS
        ? documents.generate(factor / divisor).file()
        : EdgeLists.powerLaw(edges / divisor, kind == Kind.POWER_LAW_DAG, documents.seed());
  }

  /** Compares the saved labels with searches from a few nodes, for descendants and other nodes. */
  private void check(GraphIndex index) {
    int nodes = index.graph().nodeCount();
    BreadthFirst search = new BreadthFirst(index.graph());
    SplittableRandom random = new SplittableRandom(documents.seed());
    for (int start : random.ints(CHECKED_STARTS, 0, nodes).toArray()) {
      int descendants = search.explore(start);
      for (int i = 0; i < CHECKED_GOALS; i++) {
        int goal =
            descendants > 0 && random.nextBoolean()
                ? search.descendant(random.nextInt(descendants))
                : random.nextInt(nodes);
        new Pairs(new int[] {start, goal}, search.found(goal)).check(index::reaches);
      }
    }
  }
}
