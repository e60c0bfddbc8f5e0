package io.hgjoin.index;

import io.hgjoin.array.Ints;
import io.hgjoin.label.Adjacency;
import java.util.Arrays;
import java.util.List;

/**
 * What an index otherwise works out on first use, as a file holds it.
 *
 * @param predecessors the graph's edges reversed
 * @param nodesByPost the node with each post-order number: the Dlist of all nodes
 * @param rowsByPost for each tag, its rows in post-order: its Dlist
 * @param intervalCounts for each tag, {@code TagLists.intervalCount}
 */
public record Orders(
    Adjacency predecessors, Ints nodesByPost, List<Ints> rowsByPost, List<Long> intervalCounts) {

  /** Keeps its own copies of the lists. */
  public Orders {
    rowsByPost = List.copyOf(rowsByPost);
    intervalCounts = List.copyOf(intervalCounts);
  }

  /** Those of a saved index, or else worked out in one pass over the nodes in post-order. */
  public static Orders of(GraphIndex index) {
    Orders saved = index.savedOrders();
    if (saved != null) {
      return saved;
    }
    Ints nodes = index.nodesByPost();
    Ints tagOf = index.graph().tagOf();
    Ints rowOf = index.graph().rowOf();
    int[][] rows =
        index.graph().tags().stream().map(tag -> new int[tag.nodes().size()]).toArray(int[][]::new);
    int[] filled = new int[rows.length];
    long[] counts = new long[rows.length];
    for (int post = 0; post < nodes.size(); post++) {
      int node = nodes.get(post);
      int tag = tagOf.get(node);
      rows[tag][filled[tag]++] = rowOf.get(node);
      counts[tag] += index.labelSize(node);
    }
    return new Orders(
        index.predecessors(),
        nodes,
        Arrays.stream(rows).map(Ints::of).toList(),
        Arrays.stream(counts).boxed().toList());
  }
}
