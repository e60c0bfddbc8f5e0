package io.hgjoin.label;

import io.hgjoin.array.Longs;

/**
 * Which labels are approximate, and the components' DAG, which a search follows where they leave a
 * doubt. Only a graph that is past its budget has one. Immutable; threads may share it.
 *
 * @param approximate a bit for each component, set where its label is approximate
 * @param cyclic a bit for each component, set where it reaches itself
 * @param successors the DAG, without parallel edges; each edge leads to a smaller number
 * @param predecessors the DAG reversed
 */
public record Approximation(
    Longs approximate, Longs cyclic, Adjacency successors, Adjacency predecessors) {

  boolean isApproximate(int component) {
    return isSet(approximate, component);
  }

  public boolean isCyclic(int component) {
    return isSet(cyclic, component);
  }

  public int approximateCount() {
    int count = 0;
    for (int w = 0; w < approximate.size(); w++) {
      count += Long.bitCount(approximate.get(w));
    }
    return count;
  }

  private static boolean isSet(Longs bits, int index) {
    return (bits.get(index >>> 6) & (1L << index)) != 0;
  }
}
