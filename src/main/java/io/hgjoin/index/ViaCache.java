package io.hgjoin.index;

import com.google.common.util.concurrent.Uninterruptibles;
import io.hgjoin.array.Ints;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.label.build.Labeller;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A graph's indexes over some of its edge types. It keeps the latest used, up to a number and a
 * share of the heap; an older one is found again for as long as a plan holds it. Threads may share
 * the cache.
 */
final class ViaCache {
  static final int MOST_KEPT = 16;
  private static final int HEAP_SHARE = 8;
  private static final long POLL_MILLIS = 20;

  private final Graph graph;
  private final LabelBudget budget;
  private final Map<BitSet, GraphIndex> saved;
  private final Map<BitSet, WeakReference<GraphIndex>> built = new HashMap<>();
  private final Deque<GraphIndex> kept = new ArrayDeque<>();

  /** Held while labelling, so that one set is labelled at a time and look-ups need not wait. */
  private final Lock labelling = new ReentrantLock();

  ViaCache(Graph graph, LabelBudget budget, Map<BitSet, GraphIndex> saved) {
    this.graph = graph;
    this.budget = budget;
    this.saved = Map.copyOf(saved);
  }

  /** The numbers of the edge types with these names, ignoring trailing blanks. */
  static BitSet resolve(Graph graph, Set<String> names) {
    List<String> known = graph.edgeTypeNames();
    BitSet types = new BitSet();
    for (String name : names) {
      String wanted = name.stripTrailing();
      boolean found = false;
      for (int type = 0; type < known.size(); type++) {
        if (known.get(type).stripTrailing().equals(wanted)) {
          types.set(type);
          found = true;
        }
      }
      if (!found) {
        throw unknown(wanted, known);
      }
    }
    return types;
  }

  private static HgJoinException unknown(String name, List<String> known) {
    return new HgJoinException(
        "The graph has no edge of type '%s'.%s SELECT DISTINCT type FROM hgjoin.edges lists the types."
            .formatted(name, ClosestName.suggestion(name, known)));
  }

  Map<BitSet, GraphIndex> saved() {
    return saved;
  }

  /** Nothing is kept of a labelling that {@link LabellingScope} stops. */
  GraphIndex get(BitSet types) {
    GraphIndex index = saved.containsKey(types) ? saved.get(types) : find(types);
    if (index != null) {
      return index;
    }
    Runnable checkpoint = LabellingScope.checkpoint();
    while (!Uninterruptibles.tryLockUninterruptibly(
        labelling, POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      checkpoint.run();
    }
    try {
      index = find(types);
      return index != null
          ? index
          : add(types, GraphIndex.of(subgraph(types, checkpoint), budget, checkpoint));
    } finally {
      labelling.unlock();
    }
  }

  private synchronized @Nullable GraphIndex find(BitSet types) {
    WeakReference<GraphIndex> reference = built.get(types);
    GraphIndex index = reference == null ? null : reference.get();
    if (index != null) {
      keep(index);
    }
    return index;
  }

  private synchronized GraphIndex add(BitSet types, GraphIndex index) {
    built.values().removeIf(reference -> reference.refersTo(null));
    built.put(types, new WeakReference<>(index));
    keep(index);
    return index;
  }

  private void keep(GraphIndex index) {
    kept.remove(index);
    kept.addFirst(index);
    long room = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    while (kept.size() > MOST_KEPT
        || (kept.size() > 1 && kept.stream().mapToLong(ViaCache::heapBytes).sum() > room)) {
      kept.removeLast();
    }
  }

  /** Six numbers for a node and two for an edge, besides the intervals. */
  private static long heapBytes(GraphIndex index) {
    return index.indexBytes()
        + Integer.BYTES * (6L * index.graph().nodeCount() + 2L * index.graph().edgeCount());
  }

  private Graph subgraph(BitSet types, Runnable checkpoint) {
    Ints allOffsets = graph.edgeOffsets();
    Ints allTypes = graph.edgeTypes();
    int count = 0;
    for (int e = 0; e < allTypes.size(); e++) {
      count += types.get(allTypes.get(e)) ? 1 : 0;
    }
    int[] offsets = new int[graph.nodeCount() + 1];
    int[] targets = new int[count];
    int[] typeOf = new int[count];
    int next = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      Labeller.poll(checkpoint, node);
      for (int e = allOffsets.get(node), end = allOffsets.get(node + 1); e < end; e++) {
        if (types.get(allTypes.get(e))) {
          targets[next] = graph.edgeTargets().get(e);
          typeOf[next++] = allTypes.get(e);
        }
      }
      offsets[node + 1] = next;
    }
    return graph.withEdges(Ints.of(offsets), Ints.of(targets), Ints.of(typeOf));
  }
}
