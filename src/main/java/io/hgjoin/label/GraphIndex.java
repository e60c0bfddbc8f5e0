package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Ints;
import io.hgjoin.graph.Tag;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** A graph with its labels, and each tag's lists once they are asked for. Threads may share it. */
public final class GraphIndex {
  private static final int ALL_NODES = -1;

  private final Graph graph;
  private final Labels labels;
  private final int nodeCount;
  private final ConcurrentMap<Integer, TagLists> lists = new ConcurrentHashMap<>();

  private GraphIndex(Graph graph, Labels labels) {
    this.graph = graph;
    this.labels = labels;
    this.nodeCount = graph.nodeCount();
  }

  /** Labels a graph. */
  public static GraphIndex of(Graph graph) {
    return new GraphIndex(graph, Labels.of(graph));
  }

  public Graph graph() {
    return graph;
  }

  Labels labels() {
    return labels;
  }

  public boolean isNode(long number) {
    return number >= 0 && number < nodeCount;
  }

  /** Whether a path of one or more edges leads from a to b; false where either is no node. */
  public boolean reaches(long a, long b) {
    return isNode(a) && isNode(b) && labels.covers(labels.component().get((int) a), post((int) b));
  }

  /** Whether an edge leads from a to b; false where either is no node. */
  public boolean linksTo(long a, long b) {
    if (!reaches(a, b)) {
      return false;
    }
    Ints targets = graph.edgeTargets();
    int end = graph.edgeOffsets().get((int) a + 1);
    for (int e = graph.edgeOffsets().get((int) a); e < end; e++) {
      if (targets.get(e) == b) {
        return true;
      }
    }
    return false;
  }

  /** The post-order number of a node, or of any other key (see {@link Axis}). */
  public int post(int key) {
    return key < nodeCount ? labels.post().get(key) : key;
  }

  public Axis reach() {
    return new Axis(this, Relation.REACHES);
  }

  public Axis link() {
    return new Axis(this, Relation.LINKS_TO);
  }

  /** The lists of a tag or, given null, of all nodes. */
  public TagLists lists(@Nullable Tag tag) {
    return lists.computeIfAbsent(
        tag == null ? ALL_NODES : tag.index(), unused -> new TagLists(this, tag));
  }

  public int componentCount() {
    return labels.labelStart().size() - 1;
  }

  /** The number of intervals over all components. */
  public long intervalCount() {
    return labels.bounds().size() / 2;
  }

  /** The size of the labels alone. */
  public long indexBytes() {
    return labels.bytes();
  }
}
