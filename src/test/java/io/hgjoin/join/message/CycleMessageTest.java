package io.hgjoin.join.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Both ways round a cycle, against a listing of its matches. */
class CycleMessageTest {
  private static final int ROWS = 12;

  /** An estimate of 0 tries the plain join, which a dense graph makes it give up. */
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void countsRoundACycleAreRightWhateverTheEstimate(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 20);
    GraphIndex index = RandomIndexes.of(random, graph);
    KeyDictionary dictionary = new KeyDictionary();
    int[][] nodes = new int[4][];
    List<Vertex> inputs = new ArrayList<>();
    List<Tally> weights = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int v = 0; v < 4; v++) {
      nodes[v] = random.ints(ROWS, 0, Math.max(1, graph.nodeCount())).toArray();
      inputs.add(new Vertex(new Batch(ROWS, List.of(new IntValues(nodes[v]))), dictionary));
      Counts weight = new Counts(ROWS);
      Arrays.setAll(weight.words(), row -> random.nextInt(3));
      weights.add(v == 0 ? Counts.ones(ROWS) : weight);
      Edge edge =
          new Edge(new Port(v, 0), new Port((v + 1) % 4, 0), new Axis(index, Relation.REACHES));
      edges.add(random.nextBoolean() ? edge : edge.reversed());
    }
    List<Piece> plan = IntStream.range(0, 4).mapToObj(e -> Piece.of(edges, 1L << e)).toList();
    long[] listed = listed(new Twin(graph), edges, nodes, weights);

    for (double estimate : new double[] {0, Double.MAX_VALUE}) {
      try (Workspace workspace = new Workspace(1 << 24, 1, () -> {})) {
        Tally counts =
            CycleMessage.carry(edges, () -> plan, estimate, inputs, weights, 1, 0, workspace);
        assertThat(((Counts) counts).words()).isEqualTo(listed);
      }
    }
  }

  private static long[] listed(Twin twin, List<Edge> edges, int[][] nodes, List<Tally> weights) {
    long[] counts = new long[ROWS];
    for (int all = 0; all < ROWS * ROWS * ROWS * ROWS; all++) {
      int[] rows = {
        all % ROWS, all / ROWS % ROWS, all / ROWS / ROWS % ROWS, all / ROWS / ROWS / ROWS
      };
      long weight = 1;
      for (int v = 0; v < 4; v++) {
        int above = edges.get(v).ancestor().vertex();
        int below = edges.get(v).descendant().vertex();
        boolean holds = twin.reaches(nodes[above][rows[above]], nodes[below][rows[below]]);
        weight *= holds ? ((Counts) weights.get(v)).get(rows[v]) : 0;
      }
      counts[rows[0]] += weight;
    }
    return counts;
  }
}
