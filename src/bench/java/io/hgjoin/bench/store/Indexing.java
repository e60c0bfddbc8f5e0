package io.hgjoin.bench.store;

import io.hgjoin.bench.measure.Time;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.IndexFile;
import io.hgjoin.store.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The times of the three steps of {@code hgjoin index}. */
record Indexing(Time read, Time label, Time write) {

  /** Indexes in a JVM with this heap. Of several runs there, the one of median time counts. */
  static Indexing measure(Path source, Path out, String heap, int runs)
      throws IOException, InterruptedException {
    return Fork.run(heap, Indexing.class, source, out, runs).stream()
        .map(line -> line.stream().map(nanos -> Time.of(Long.parseLong(nanos) / 1e9)).toList())
        .map(times -> new Indexing(times.get(0), times.get(1), times.get(2)))
        .sorted(Comparator.comparingDouble(indexing -> indexing.total().seconds()))
        .toList()
        .get(runs / 2);
  }

  static Graph load(Path source) {
    int threads = Runtime.getRuntime().availableProcessors();
    return Loader.load(source, LoadOptions.DEFAULT, threads, LoadProgress.NONE);
  }

  Time total() {
    return Time.of(read.seconds() + label.seconds() + write.seconds());
  }

  /** Takes the source, the file to write and the number of runs, and prints a line for each. */
  public static void main(String[] args) {
    for (int run = 0; run < Integer.parseInt(args[2]); run++) {
      long start = System.nanoTime();
      Graph graph = load(Path.of(args[0]));
      long read = System.nanoTime();
      GraphIndex index = GraphIndex.of(graph);
      long labelled = System.nanoTime();
      IndexFile.write(Path.of(args[1]), index, Provenance.NONE, List.of(), IndexFile.Progress.NONE);
      System.out.printf("%d %d %d%n", read - start, labelled - read, System.nanoTime() - labelled);
    }
  }
}
