package io.hgjoin.bench.store;

import io.hgjoin.bench.data.Documents;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Writes random edge lists to files that are deleted at exit. */
final class EdgeLists {
  private static final int DENSE_DEGREE = 5;
  private static final int MEAN_DEGREE = 10;

  /** A node's weight falls with this power of its rank, which gives degrees an exponent of 2.25. */
  private static final double SKEW = 0.8;

  private EdgeLists() {}

  static Path newFile(String name) throws IOException {
    Path file = Documents.scratch().resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }

  /** Each node has five edges to random earlier ones. */
  static Path denseDag(int nodes, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Path file = newFile("dense.txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int node = 1; node < nodes; node++) {
        for (int e = 0; e < DENSE_DEGREE; e++) {
          out.write(node + " " + random.nextInt(node) + "\n");
        }
      }
    }
    return file;
  }

  /**
   * Both ends of an edge are drawn by a power law, and the edges come in no order. In a DAG each
   * leads to the end of the lower rank, as citations lead to older papers.
   */
  static Path powerLaw(int edges, boolean isDag, long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = edges / MEAN_DEGREE;
    Path file = newFile("power-law.txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int e = 0; e < edges; e++) {
        int a = rank(random, nodes);
        int b = rank(random, nodes);
        out.write(isDag ? (Math.max(a, b) + 1) + " " + Math.min(a, b) : a + " " + b);
        out.write('\n');
      }
    }
    return file;
  }

  private static int rank(SplittableRandom random, int nodes) {
    return (int) (nodes * Math.pow(random.nextDouble(), 1 / (1 - SKEW)));
  }
}
