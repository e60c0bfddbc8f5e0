package io.hgjoin.bench.measure;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.index.GraphIndex;
import java.util.Collections;

/**
 * The floor under a query with many rows: as many rows that need no join, read through the same
 * result set. They come from scans of one tag's node numbers, which lie ready in an array.
 */
public final class ReadyMadeRows {
  private static final int MOST_A_SCAN = 1_000_000;

  private ReadyMadeRows() {}

  /** Times reading this many rows, rounded down to a whole number for each scan. */
  public static Time time(long rows, int columns, Connector connector, Stopwatch stopwatch)
      throws Exception {
    long scans = rows / MOST_A_SCAN + 1;
    long size = Math.max(1, rows / scans);
    GraphBuilder graph = new GraphBuilder();
    TableBuilder tag = graph.tag("ready");
    for (int node = 0; node < size; node++) {
      graph.addNode(tag);
    }
    String sql =
        "SELECT " + String.join(", ", Collections.nCopies(columns, "node")) + " FROM ready";
    Answer expected = new Answer(scans * size, scans * columns * size * (size - 1) / 2);
    try (Engine engine = connector.open(GraphIndex.of(graph.build()))) {
      return stopwatch.check(
          "ready-made rows",
          expected,
          deadline -> {
            Answer total = new Answer(0, 0);
            for (int scan = 0; scan < scans; scan++) {
              total = total.plus(engine.run(sql, deadline));
            }
            return total;
          });
    }
  }
}
