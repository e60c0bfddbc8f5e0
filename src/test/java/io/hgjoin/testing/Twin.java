package io.hgjoin.testing;

import io.hgjoin.graph.Graph;
import io.hgjoin.label.Relation;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** The slow, obvious twin of every fast path: a breadth-first search from each node. */
public final class Twin {
  private final BitSet[] successors;
  private final BitSet[] reached;

  public Twin(Graph graph) {
    int nodes = graph.nodeCount();
    successors = new BitSet[nodes];
    for (int node = 0; node < nodes; node++) {
      successors[node] = new BitSet();
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        successors[node].set(graph.edgeTargets().get(e));
      }
    }
    reached = new BitSet[nodes];
    for (int node = 0; node < nodes; node++) {
      reached[node] = search(node);
    }
  }

  private BitSet search(int start) {
    BitSet seen = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    queue.add(start);
    while (!queue.isEmpty()) {
      for (int next : successors[queue.remove()].stream().toArray()) {
        if (!seen.get(next)) {
          seen.set(next);
          queue.add(next);
        }
      }
    }
    return seen;
  }

  public boolean reaches(long a, long b) {
    return isNode(a) && isNode(b) && reached[(int) a].get((int) b);
  }

  public boolean linksTo(long a, long b) {
    return isNode(a) && isNode(b) && successors[(int) a].get((int) b);
  }

  public boolean holds(Relation relation, long a, long b) {
    return switch (relation) {
      case REACHES -> reaches(a, b);
      case REACHES_OR_IS -> a == b || reaches(a, b);
      case LINKS_TO -> linksTo(a, b);
      case LINKS_TO_OR_IS -> a == b || linksTo(a, b);
      case ON_CYCLE_WITH -> reaches(a, b) && reaches(b, a);
      case IS -> a == b;
    };
  }

  private boolean isNode(long number) {
    return number >= 0 && number < reached.length;
  }
}
