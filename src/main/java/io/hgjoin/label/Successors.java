package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Lists the other components that a component's edges enter, each once. Not thread-safe. */
final class Successors {
  private final Ints offsets;
  private final Ints targets;
  private final Components components;
  private final int[] lastListedFor;
  private final IntArrayList found = new IntArrayList();
  private boolean cyclic;

  Successors(Graph graph, Components components) {
    this.offsets = graph.edgeOffsets();
    this.targets = graph.edgeTargets();
    this.components = components;
    lastListedFor = new int[components.count];
    Arrays.fill(lastListedFor, -1);
  }

  /** Moves to a component that it has not been on before. */
  void find(int component) {
    found.clear();
    cyclic = false;
    for (int m = components.start[component]; m < components.start[component + 1]; m++) {
      int node = components.members[m];
      for (int e = offsets.get(node), end = offsets.get(node + 1); e < end; e++) {
        int next = components.of[targets.get(e)];
        if (next == component) {
          cyclic = true;
        } else if (lastListedFor[next] != component) {
          lastListedFor[next] = component;
          found.add(next);
        }
      }
    }
  }

  int count() {
    return found.size();
  }

  int get(int index) {
    return found.getInt(index);
  }

  void sort() {
    Arrays.sort(found.elements(), 0, found.size());
  }

  /** Whether an edge stays inside the component. */
  boolean isCyclic() {
    return cyclic;
  }

  /** Goes over all components to return their DAG, and sets the bit of each cyclic one. */
  Adjacency condense(long[] cyclicBits) {
    int[] starts = new int[components.count + 1];
    IntArrayList all = new IntArrayList(components.count);
    for (int c = 0; c < components.count; c++) {
      find(c);
      all.addElements(all.size(), found.elements(), 0, found.size());
      starts[c + 1] = all.size();
      if (cyclic) {
        cyclicBits[c >>> 6] |= 1L << c;
      }
    }
    return new Adjacency(Ints.of(starts), Ints.of(all.toIntArray()));
  }
}
