package io.hgjoin.cli.print;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws a graph at the level of its tags: a box a tag, and an arrow wherever edges join two. */
public final class TagDiagram {
  private static final int MOST_TYPES = 6;

  /** Tags and edge types are limited to fewer than two to this power. */
  private static final int BITS = 21;

  private static final long MASK = (1L << BITS) - 1;

  private TagDiagram() {}

  public static Diagram of(Graph graph) {
    Diagram diagram = new Diagram();
    for (Tag tag : graph.tags()) {
      diagram.box(counted(tag.name(), tag.nodes().size()));
    }
    Long2IntOpenHashMap counts = countEdges(graph);
    long[] kinds = counts.keySet().toLongArray();
    Arrays.sort(kinds);
    List<String> types = new ArrayList<>();
    for (int i = 0; i < kinds.length; i++) {
      types.add(counted(graph.edgeTypeNames().get((int) (kinds[i] & MASK)), counts.get(kinds[i])));
      long tags = kinds[i] >>> BITS;
      if (i + 1 == kinds.length || kinds[i + 1] >>> BITS != tags) {
        diagram.arrow((int) (tags >>> BITS), (int) (tags & MASK), label(types));
        types.clear();
      }
    }
    return diagram;
  }

  /** By the source's tag, the target's tag and the type, packed in that order. */
  private static Long2IntOpenHashMap countEdges(Graph graph) {
    Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
    for (int node = 0; node < graph.nodeCount(); node++) {
      long source = graph.tagOf().get(node);
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        long tags = source << BITS | graph.tagOf().get(graph.edgeTargets().get(e));
        counts.addTo(tags << BITS | graph.edgeTypes().get(e), 1);
      }
    }
    return counts;
  }

  private static String label(List<String> types) {
    int hidden = types.size() - MOST_TYPES;
    return hidden <= 0
        ? String.join(", ", types)
        : String.join(", ", types.subList(0, MOST_TYPES)) + " and " + hidden + " more";
  }

  private static String counted(String name, int count) {
    return String.format(Locale.ROOT, "%s (%,d)", name, count);
  }
}
