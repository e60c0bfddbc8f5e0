package io.hgjoin.label.build;

import io.hgjoin.array.Ints;
import io.hgjoin.graph.Graph;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The DAG of a graph's components, without parallel edges. Immutable once built. */
final class Condensation {
  /** A component with one node in so many is read in the nodes' order, which the caches favour. */
  private static final int LARGE = 16;

  /** Where each component's successors start in {@link #targets}; one more entry ends the last. */
  final int[] start;

  /** The array may be longer than its contents. */
  final int[] targets;

  /** A bit for each component, set where an edge stays inside it. */
  final long[] cyclic;

  Condensation(Graph graph, Components components, Runnable checkpoint) {
    start = new int[components.count + 1];
    cyclic = new long[(components.count + 63) / 64];
    IntArrayList found = new IntArrayList(Math.min(components.count, graph.edgeCount()));
    int[] lastListedBy = new int[components.count];
    int[] of = components.of;
    for (int c = 0; c < components.count; c++) {
      Labeller.poll(checkpoint, c);
      if (components.size(c) > of.length / LARGE) {
        for (int node = 0; node < of.length; node++) {
          Labeller.poll(checkpoint, node);
          if (of[node] == c) {
            list(graph, node, of, lastListedBy, found);
          }
        }
      } else {
        for (int m = components.start[c]; m < components.start[c + 1]; m++) {
          list(graph, components.members[m], of, lastListedBy, found);
        }
      }
      start[c + 1] = found.size();
    }
    targets = found.elements();
  }

  /** Component 0 has no successor, so 0 in {@code lastListedBy} can stand for none. */
  private void list(Graph graph, int node, int[] of, int[] lastListedBy, IntArrayList found) {
    Ints edgeTargets = graph.edgeTargets();
    int component = of[node];
    int end = graph.edgeOffsets().get(node + 1);
    for (int e = graph.edgeOffsets().get(node); e < end; e++) {
      int next = of[edgeTargets.get(e)];
      if (next == component) {
        cyclic[component >>> 6] |= 1L << component;
      } else if (lastListedBy[next] != component) {
        lastListedBy[next] = component;
        found.add(next);
      }
    }
  }

  int degree(int component) {
    return start[component + 1] - start[component];
  }

  boolean isCyclic(int component) {
    return (cyclic[component >>> 6] & (1L << component)) != 0;
  }

  Adjacency toAdjacency() {
    return new Adjacency(Ints.of(start), Ints.of(Arrays.copyOf(targets, start[start.length - 1])));
  }
}
