package io.hgjoin.label;

import io.hgjoin.graph.Tag;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tag's Dlist, Alist and Plist, each built on first use. Threads may share it. */
public final class TagLists {
  private final GraphIndex index;
  private final int[] nodes;
  private final Map<Relation, Alist> alists = new EnumMap<>(Relation.class);
  private @Nullable Dlist dlist;

  TagLists(GraphIndex index, @Nullable Tag tag) {
    this.index = index;
    if (tag == null) {
      nodes = new int[index.graph().nodeCount()];
      Arrays.setAll(nodes, node -> node);
    } else {
      nodes = tag.nodes().toArray();
    }
  }

  /** The node in each row of the tag's table, rising. Not to be written to. */
  public int[] nodes() {
    return nodes;
  }

  public synchronized Dlist dlist() {
    if (dlist == null) {
      dlist = Dlist.of(index, nodes);
    }
    return dlist;
  }

  /** The Alist, or for {@link Relation#LINKS_TO} the Plist. */
  public synchronized Alist alist(Relation relation) {
    return alists.computeIfAbsent(
        relation, unused -> Alist.of(new Axis(index, relation), nodes, dlist(), true));
  }
}
