package io.hgjoin.bench.query;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A set of nodes in two disjoint parts: a large one that many sets share, and a few of its own.
 * Work on the shared part is done once.
 *
 * @param own rising
 */
record NodeSet(Shared shared, IntList own) {
  /** Rising nodes, compared by identity. */
  static final class Shared {
    static final Shared NONE = new Shared(new int[0]);

    private final int[] nodes;
    private final long sum;
    private final Map<Shared, Shared> intersections = new HashMap<>();

    Shared(int[] nodes) {
      this.nodes = nodes;
      sum = Arrays.stream(nodes).asLongStream().sum();
    }

    private boolean contains(int node) {
      return Arrays.binarySearch(nodes, node) >= 0;
    }

    private Shared and(Shared other) {
      if (nodes.length == 0 || other.nodes.length == 0) {
        return NONE;
      }
      return intersections.computeIfAbsent(
          other, unused -> new Shared(Arrays.stream(nodes).filter(other::contains).toArray()));
    }
  }

  /** Takes the array over, and sorts it. */
  static NodeSet of(Shared shared, int[] own) {
    Arrays.sort(own);
    return new NodeSet(shared, IntArrayList.wrap(own));
  }

  int size() {
    return shared.nodes.length + own.size();
  }

  boolean isAllOwn() {
    return shared.nodes.length == 0;
  }

  long sum() {
    long sum = shared.sum;
    for (int i = 0; i < own.size(); i++) {
      sum += own.getInt(i);
    }
    return sum;
  }

  int[] toArray() {
    return IntStream.concat(Arrays.stream(shared.nodes), own.intStream()).toArray();
  }

  NodeSet and(NodeSet other) {
    IntArrayList both = new IntArrayList();
    int[] theirs = other.own.toIntArray();
    for (int node : theirs) {
      if (shared.contains(node)) {
        both.add(node);
      }
    }
    for (int node : own.toIntArray()) {
      if (other.shared.contains(node) || Arrays.binarySearch(theirs, node) >= 0) {
        both.add(node);
      }
    }
    return of(shared.and(other.shared), both.toIntArray());
  }
}
