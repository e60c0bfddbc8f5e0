package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.resource.ByteSize;
import java.util.Map;

/**
 * The most bytes that a graph's intervals may take.
 *
 * @param bytes the size that was asked for, or 0 for one that follows from the graph's
 */
public record LabelBudget(long bytes) {
  public static final String KEY = "labelBudget";
  public static final LabelBudget DEFAULT = new LabelBudget(0);

  private static final int BYTES_PER_NODE_OR_EDGE = 64;

  /** Two numbers for a node, and three for a component. */
  private static final int NUMBERING_BYTES_PER_NODE = 5 * Integer.BYTES;

  /** The intervals are copied as they grow, and must leave room for the graph and its queries. */
  private static final int HEAP_SHARE = 8;

  /** They lie in one array of ints. */
  private static final long MOST_BYTES = 8_000_000_000L;

  /** Reads the {@link #KEY} if it is there, and ignores all others. */
  public static LabelBudget parse(Map<String, String> options) {
    String value = options.get(KEY);
    return value == null ? DEFAULT : new LabelBudget(ByteSize.parse(KEY, value));
  }

  /** By default, intervals and numbering together take at most 64 bytes for each node and edge. */
  public long bytesFor(Graph graph) {
    long usual =
        BYTES_PER_NODE_OR_EDGE * ((long) graph.nodeCount() + graph.edgeCount())
            - NUMBERING_BYTES_PER_NODE * (long) graph.nodeCount();
    long heapShare = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    return Math.min(bytes > 0 ? bytes : Math.min(usual, heapShare), MOST_BYTES);
  }
}
