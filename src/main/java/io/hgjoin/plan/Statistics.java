package io.hgjoin.plan;

import io.hgjoin.graph.Tag;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.TagLists;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of joins between tags, found on first use and kept with the graph. They are exact
 * where that takes one short pass, and come from a sample otherwise. Threads may share it.
 */
public final class Statistics {
  private static final int MOST_COUNTED = 1 << 18;
  private static final int ANCESTOR_SAMPLE = 1 << 8;
  private static final int DESCENDANT_SAMPLE = 1 << 16;
  private static final int MOST_KEPT = 1 << 12;

  private record Key(int ancestorTag, Relation relation, int hops, int descendantTag) {}

  private static final Map<GraphIndex, Map<Key, EdgeStatistics>> KEPT =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Statistics() {}

  public static EdgeStatistics of(Domain ancestors, Axis axis, Domain descendants) {
    if (axis.relation() == Relation.IS) {
      return EdgeStatistics.ofEquality(ancestors, descendants);
    }
    Map<Key, EdgeStatistics> kept =
        KEPT.computeIfAbsent(axis.index(), unused -> Collections.synchronizedMap(new HashMap<>()));
    Key key = new Key(number(ancestors), axis.relation(), axis.hops(), number(descendants));
    EdgeStatistics statistics = kept.get(key);
    if (statistics == null) {
      statistics = count(ancestors.tag(), axis, descendants.tag());
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      kept.put(key, statistics);
    }
    return statistics;
  }

  private static int number(Domain domain) {
    return domain.tag() == null ? -1 : domain.tag().index();
  }

  private static EdgeStatistics count(
      @Nullable Tag ancestors, Axis axis, @Nullable Tag descendants) {
    GraphIndex index = axis.index();
    Dlist dlist =
        size(index, descendants) <= MOST_COUNTED
            ? TagLists.of(index, descendants).dlist()
            : Dlist.of(index, sample(index, descendants, DESCENDANT_SAMPLE));
    boolean searches =
        axis.isLimited() || (axis.relation().followsPaths() && index.approximateCount() > 0);
    int size = size(index, ancestors);
    Alist alist =
        size <= (searches ? ANCESTOR_SAMPLE : MOST_COUNTED)
            ? TagLists.of(index, ancestors).alist(axis.relation(), axis.hops())
            : Alist.of(axis, sample(index, ancestors, ANCESTOR_SAMPLE));
    double scale = size / Math.max(1.0, alist.tableSize());
    return EdgeStatistics.count(alist, dlist, scale, index.graph().nodeCount());
  }

  private static int size(GraphIndex index, @Nullable Tag tag) {
    return tag == null ? index.graph().nodeCount() : tag.nodes().size();
  }

  /** The same sample every time, so that plans do not vary. */
  private static int[] sample(GraphIndex index, @Nullable Tag tag, int count) {
    return new SplittableRandom(count)
        .ints(count, 0, size(index, tag))
        .map(row -> tag == null ? row : tag.nodes().get(row))
        .toArray();
  }
}
