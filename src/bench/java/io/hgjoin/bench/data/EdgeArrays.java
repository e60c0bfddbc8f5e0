package io.hgjoin.bench.data;

import io.hgjoin.graph.Graph;
import java.util.Arrays;

/** Edges in one direction: node n's targets lie from {@code offsets[n]} up to the next offset. */
public record EdgeArrays(int[] offsets, int[] targets) {

  public static EdgeArrays of(Graph graph) {
    return new EdgeArrays(graph.edgeOffsets().toArray(), graph.edgeTargets().toArray());
  }

  public int nodeCount() {
    return offsets.length - 1;
  }

  public int degree(int node) {
    return offsets[node + 1] - offsets[node];
  }

  /** A copy of a node's targets. */
  public int[] targetsOf(int node) {
    return Arrays.copyOfRange(targets, offsets[node], offsets[node + 1]);
  }

  /** The same edges the other way. */
  public EdgeArrays reversed() {
    int[] starts = new int[offsets.length];
    for (int target : targets) {
      starts[target]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] sources = new int[targets.length];
    for (int node = 0; node < nodeCount(); node++) {
      for (int e = offsets[node]; e < offsets[node + 1]; e++) {
        sources[--starts[targets[e]]] = node;
      }
    }
    return new EdgeArrays(starts, sources);
  }
}
