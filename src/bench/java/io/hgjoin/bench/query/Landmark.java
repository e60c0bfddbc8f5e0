package io.hgjoin.bench.query;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Shortens walks in one direction: whatever reaches the landmark reaches all that it does, so only
 * the rest has to be walked. This is exact for any landmark, and quick for one on a large cycle.
 */
final class Landmark {
  private static final int SAMPLES = 12;

  private final Walker walker;
  private final BitSet before;
  private final BitSet after;
  private final NodeSet.Shared shared;

  Landmark(int node, Walker walker, Walker opposite) {
    this.walker = walker;
    before = bits(opposite.from(node, false));
    after = bits(walker.from(node, false));
    shared = new NodeSet.Shared(after.stream().toArray());
  }

  /** Of a sample of the nodes where paths meet, the one between the most pairs. */
  static int choose(Walks walks) {
    int[] meetings =
        IntStream.range(0, walks.graph().nodeCount())
            .filter(node -> walks.backward().edges().degree(node) > 1)
            .toArray();
    int best = 0;
    long most = 0;
    for (int i = 0; i < meetings.length; i += meetings.length / SAMPLES + 1) {
      long ancestors = walks.backward().from(meetings[i], false).length;
      long pairs = ancestors * walks.forward().from(meetings[i], false).length;
      if (pairs > most) {
        most = pairs;
        best = meetings[i];
      }
    }
    return best;
  }

  /** As {@link Walker#from}. */
  NodeSet from(int start, boolean isAdjacent) {
    return isAdjacent || !before.get(start)
        ? NodeSet.of(NodeSet.Shared.NONE, walker.from(start, isAdjacent))
        : NodeSet.of(shared, walker.outside(after, start));
  }

  private static BitSet bits(int[] nodes) {
    BitSet bits = new BitSet();
    for (int node : nodes) {
      bits.set(node);
    }
    return bits;
  }
}
