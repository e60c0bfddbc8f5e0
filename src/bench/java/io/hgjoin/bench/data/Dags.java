package io.hgjoin.bench.data;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.search.pair.NodeProbe;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.SplittableRandom;

/** The DAGs of section 3.2 of the R-join paper. */
public final class Dags {
  private Dags() {}

  /** The graph with each cycle's component as one node, which has its first member's tag. */
  public static Graph condense(Graph graph) {
    Axis cycles = new Axis(GraphIndex.of(graph), Relation.ON_CYCLE_WITH);
    GraphBuilder dag = new GraphBuilder();
    Int2IntMap nodeOfCycle = new Int2IntOpenHashMap();
    int[] image = new int[graph.nodeCount()];
    for (int node = 0; node < image.length; node++) {
      String tag = tagOf(graph, node);
      int[] cycle = NodeProbe.intervals(cycles, node);
      image[node] =
          cycle.length == 0
              ? dag.addNode(tag)
              : nodeOfCycle.computeIfAbsent(cycle[0], (int unused) -> dag.addNode(tag));
    }
    EdgeArrays edges = EdgeArrays.of(graph);
    LongSet seen = new LongOpenHashSet();
    for (int node = 0; node < image.length; node++) {
      for (int target : edges.targetsOf(node)) {
        if (image[node] != image[target] && seen.add((long) image[node] << 32 | image[target])) {
          dag.addEdge(image[node], image[target], "edge");
        }
      }
    }
    return dag.build();
  }

  /**
   * A DAG's depth-first spanning tree, and each of its remaining edges by a chance. With one seed,
   * a greater chance keeps all the edges that a lesser one does.
   */
  public static Graph thin(Graph dag, double chance, long seed) {
    EdgeArrays edges = EdgeArrays.of(dag);
    SpanningTree tree = SpanningTree.of(edges);
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder thinned = new GraphBuilder();
    for (int node = 0; node < dag.nodeCount(); node++) {
      thinned.addNode(tagOf(dag, node));
    }
    for (int node = 0; node < dag.nodeCount(); node++) {
      for (int e = edges.offsets()[node]; e < edges.offsets()[node + 1]; e++) {
        if (tree.treeEdges().get(e) || random.nextDouble() < chance) {
          thinned.addEdge(node, edges.targets()[e], "edge");
        }
      }
    }
    return thinned.build();
  }

  private static String tagOf(Graph graph, int node) {
    return graph.tags().get(graph.tagOf().get(node)).name();
  }
}
