package io.hgjoin.bench.query;

import io.hgjoin.bench.data.EdgeArrays;
import java.util.Arrays;
import java.util.BitSet;

/** Breadth-first search in one direction, which knows nothing of labels. Not thread-safe. */
public final class Walker {
  private static final int SAMPLES = 16;

  private final EdgeArrays edges;
  private final int[] queue;
  private final int[] lastWalk;
  private int walk;

  Walker(EdgeArrays edges) {
    this.edges = edges;
    queue = new int[edges.nodeCount()];
    lastWalk = new int[edges.nodeCount()];
  }

  EdgeArrays edges() {
    return edges;
  }

  /** The nodes one edge away if adjacent, and else one or more; each once, in no order. */
  public int[] from(int start, boolean isAdjacent) {
    walk++;
    int size = expand(start, 0);
    for (int head = 0; head < size && !isAdjacent; head++) {
      size = expand(queue[head], size);
    }
    return Arrays.copyOf(queue, size);
  }

  /** The nodes that are 1 to {@code hops} edges away, the nearest first. */
  int[] within(int start, int hops) {
    walk++;
    int size = expand(start, 0);
    for (int hop = 1, head = 0; hop < hops && head < size; hop++) {
      for (int levelEnd = size; head < levelEnd; head++) {
        size = expand(queue[head], size);
      }
    }
    return Arrays.copyOf(queue, size);
  }

  /** The nodes that paths reach without entering a region. */
  int[] outside(BitSet region, int start) {
    walk++;
    int found = 0;
    int size = expand(start, 0);
    for (int head = 0; head < size; head++) {
      int node = queue[head];
      if (!region.get(node)) {
        queue[found++] = node;
        size = expand(node, size);
      }
    }
    return Arrays.copyOf(queue, found);
  }

  /** About how many nodes the walks from all these visit, by a sample of them. */
  public double cost(int[] starts, boolean isAdjacent) {
    int samples = Math.min(SAMPLES, starts.length);
    double visited = 0;
    for (long i = 0; i < samples; i++) {
      visited += 1 + from(starts[(int) (i * starts.length / samples)], isAdjacent).length;
    }
    return visited * starts.length / Math.max(1, samples);
  }

  private int expand(int node, int size) {
    int[] targets = edges.targets();
    for (int e = edges.offsets()[node], end = edges.offsets()[node + 1]; e < end; e++) {
      if (lastWalk[targets[e]] != walk) {
        lastWalk[targets[e]] = walk;
        queue[size++] = targets[e];
      }
    }
    return size;
  }
}
