package io.hgjoin.list;

import io.hgjoin.array.Ints;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Orders;
import io.hgjoin.index.Relation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A tag's Dlist, Alist and Plist, each built on first use. Threads may share it. */
public final class TagLists {
  private static final int ALL_NODES = -1;

  private final GraphIndex index;
  private final @Nullable Tag tag;
  private final Map<Axis, Alist> alists = new HashMap<>();
  private volatile int @Nullable [] nodes;
  private @Nullable Dlist dlist;

  /** There may be any number of hop limits, so only the latest one's list is kept. */
  private @Nullable Alist limited;

  private @Nullable Axis limitedAxis;

  /** The lists of a tag or, given null, of all nodes. They are kept with the index. */
  public static TagLists of(GraphIndex index, @Nullable Tag tag) {
    return index
        .derived(ByTag.class, unused -> new ByTag(new ConcurrentHashMap<>()))
        .lists()
        .computeIfAbsent(tag == null ? ALL_NODES : tag.index(), unused -> new TagLists(index, tag));
  }

  private record ByTag(Map<Integer, TagLists> lists) {}

  private TagLists(GraphIndex index, @Nullable Tag tag) {
    this.index = index;
    this.tag = tag;
  }

  /** The node in each row of the tag's table, rising. Not to be written to. */
  public int[] nodes() {
    int[] known = nodes;
    if (known == null) {
      if (tag == null) {
        known = new int[index.graph().nodeCount()];
        Arrays.setAll(known, node -> node);
      } else {
        known = tag.nodes().toArray();
      }
      nodes = known;
    }
    return known;
  }

  public synchronized Dlist dlist() {
    if (dlist == null) {
      Orders saved = index.savedOrders();
      if (saved == null) {
        dlist = Dlist.of(index, nodes());
      } else {
        Ints rows = tag == null ? saved.nodesByPost() : saved.rowsByPost().get(tag.index());
        dlist = Dlist.inOrder(index, nodes(), rows.toArray());
      }
    }
    return dlist;
  }

  /** The Alist, or for {@link Relation#LINKS_TO} the Plist. */
  public Alist alist(Relation relation) {
    return alist(relation, Axis.NO_LIMIT);
  }

  /** The Alist for paths of at most so many edges; see {@link Axis}. */
  public synchronized Alist alist(Relation relation, int hops) {
    Axis axis = new Axis(index, relation, hops);
    if (!axis.isLimited()) {
      return alists.computeIfAbsent(axis, unused -> Alist.of(axis, nodes(), dlist(), true));
    }
    if (limited == null || !axis.equals(limitedAxis)) {
      limited = Alist.of(axis, nodes(), dlist(), true);
      limitedAxis = axis;
    }
    return limited;
  }

  /**
   * The intervals in the labels of the tag's nodes, counted once for each node. Where labels are
   * exact, that is the number of rows in the tag's Alist table.
   */
  public long intervalCount() {
    Orders saved = index.savedOrders();
    if (saved != null && tag != null) {
      return saved.intervalCounts().get(tag.index());
    }
    return Arrays.stream(nodes()).mapToLong(index::labelSize).sum();
  }
}
