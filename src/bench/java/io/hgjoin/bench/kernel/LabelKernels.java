package io.hgjoin.bench.kernel;

import io.hgjoin.bench.data.LayeredGraph;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Labelling. */
public class LabelKernels extends Kernels {
  /** The HGJoin paper's sparsest random DAG. */
  @State(Scope.Benchmark)
  public static class RandomDag {
    final Graph graph = new LayeredGraph(512, 0.1, true).build(1);
  }

  @Benchmark
  public GraphIndex labelAuctions(Auctions auctions) {
    return GraphIndex.of(auctions.graph);
  }

  @Benchmark
  public GraphIndex labelRandomDag(RandomDag dag) {
    return GraphIndex.of(dag.graph);
  }
}
