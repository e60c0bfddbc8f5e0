package io.hgjoin.testing;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.Relation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** The slow, obvious twin of every fast path: a breadth-first search from each node. */
public final class Twin {
  private final BitSet[] successors;
  private final BitSet[] reached;

  public Twin(Graph graph) {
    this(graph, Set.copyOf(graph.edgeTypeNames()));
  }

  /** The twin of the graph with just the edges of these types. */
  public Twin(Graph graph, Set<String> types) {
    int nodes = graph.nodeCount();
    successors = new BitSet[nodes];
    for (int node = 0; node < nodes; node++) {
      successors[node] = new BitSet();
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        if (types.contains(graph.edgeTypeNames().get(graph.edgeTypes().get(e)))) {
          successors[node].set(graph.edgeTargets().get(e));
        }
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

  /** As {@link #holds(Relation, long, long)}, where a path may have at most so many edges. */
  public boolean holds(Relation relation, int hops, long a, long b) {
    return holds(relation, a, b)
        && (!relation.followsPaths()
            || (relation.isReflexive() && a == b)
            || distance(a, b) <= hops);
  }

  /** The number of edges on a shortest path of one or more; 0 where there is none. */
  public int distance(long a, long b) {
    if (!reaches(a, b)) {
      return 0;
    }
    BitSet within = (BitSet) successors[(int) a].clone();
    int hops = 1;
    for (; !within.get((int) b); hops++) {
      for (int node : within.stream().toArray()) {
        within.or(successors[node]);
      }
    }
    return hops;
  }

  /** Of the shortest paths, the one with the lowest numbers; null where there is none. */
  public List<Integer> path(long a, long b) {
    if (!reaches(a, b)) {
      return null;
    }
    List<Integer> path = new ArrayList<>(List.of((int) a));
    for (int left = distance(a, b) - 1; left > 0; left--) {
      int wanted = left;
      BitSet next = successors[path.get(path.size() - 1)];
      path.add(next.stream().filter(node -> distance(node, b) == wanted).findFirst().orElseThrow());
    }
    path.add((int) b);
    return path;
  }

  private boolean isNode(long number) {
    return number >= 0 && number < reached.length;
  }
}
