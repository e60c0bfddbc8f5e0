package io.hgjoin.match;

import io.hgjoin.array.Ints;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which tags have an edge to which. A path between two nodes is also a path between their tags, so
 * this small graph says how far a node is from some goals at the least. In a document it rules out
 * most nodes: no edge leaves a {@code date}, say. Threads may share it.
 */
final class TagDistances {
  /** For each tag, those with an edge to it. */
  private final List<IntSet> sources;

  private TagDistances(GraphIndex index) {
    int tags = index.graph().tags().size();
    sources = Stream.<IntSet>generate(IntOpenHashSet::new).limit(tags).toList();
    if (tags == 1) {
      sources.get(0).add(0);
      return;
    }
    Ints tagOf = index.graph().tagOf();
    Adjacency edges = index.successors();
    int[] lastAdded = new int[tags];
    Arrays.fill(lastAdded, -1);
    for (int node = 0; node < edges.vertexCount(); node++) {
      int tag = tagOf.get(node);
      for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
        int target = tagOf.get(edges.targets().get(e));
        if (lastAdded[target] != tag) {
          lastAdded[target] = tag;
          sources.get(target).add(tag);
        }
      }
    }
  }

  /**
   * For each tag, the edges on a shortest path of one or more to any of the goals' tags; {@link
   * Integer#MAX_VALUE} where there is none.
   */
  static int[] to(BitSet goalTags, GraphIndex index) {
    List<IntSet> sources = index.derived(TagDistances.class, TagDistances::new).sources;
    int[] distances = new int[sources.size()];
    Arrays.fill(distances, Integer.MAX_VALUE);
    IntArrayList level = IntArrayList.toList(goalTags.stream());
    for (int distance = 1; !level.isEmpty(); distance++) {
      IntArrayList next = new IntArrayList();
      for (int tag : level.toIntArray()) {
        for (int source : sources.get(tag).toIntArray()) {
          if (distances[source] == Integer.MAX_VALUE) {
            distances[source] = distance;
            next.add(source);
          }
        }
      }
      level = next;
    }
    return distances;
  }
}
