package io.hgjoin.join.aggregate;

import io.hgjoin.batch.IntValues;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.label.Adjacency;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** For each row at one end of a path, the distance to the nearest matched row at the other. */
final class LeastDistances {
  private static final int CHECKPOINT_EVERY = 1 << 16;

  private LeastDistances() {}

  /** The distances of the end that is on a vertex's side, by one search from all of the other. */
  static Summands.Arguments of(PatternWalk walk, Edge path, int vertex) {
    long side = Bridge.side(1L << vertex, path.vertices(), walk.edges());
    boolean fromAbove = (side & 1L << path.ancestor().vertex()) != 0;
    Port near = fromAbove ? path.ancestor() : path.descendant();
    Port far = fromAbove ? path.descendant() : path.ancestor();
    GraphIndex index = path.axis().index();
    int[] farRows = walk.rows(far.vertex(), true);
    int[] farNodes = walk.input(far.vertex()).keys(far.column(), index);
    IntArrayList starts = new IntArrayList();
    Arrays.stream(farRows).map(row -> farNodes[row]).filter(index::isNode).forEach(starts::add);
    int[] hops =
        search(starts, fromAbove ? index.predecessors() : index.successors(), walk.workspace());
    int[] nodes = walk.input(near.vertex()).keys(near.column(), index);
    int[] rows =
        RowNumbers.where(nodes.length, row -> index.isNode(nodes[row]) && hops[nodes[row]] > 0);
    int[] distances = new int[rows.length];
    Arrays.setAll(distances, i -> hops[nodes[rows[i]]]);
    return new Summands.Arguments(
        near.vertex(), nodes.length, rows, new IntValues(distances), ValueType.INT);
  }

  /** The fewest edges, but at least one, that lead to each node; 0 where none do. */
  private static int[] search(IntArrayList queue, Adjacency edges, Workspace workspace) {
    int[] hops = new int[edges.vertexCount()];
    int startCount = queue.size();
    for (int next = 0; next < queue.size(); next++) {
      if (next % CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      int node = queue.getInt(next);
      int further = next < startCount ? 1 : hops[node] + 1;
      for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
        int target = edges.targets().get(e);
        if (hops[target] == 0) {
          hops[target] = further;
          queue.add(target);
        }
      }
    }
    return hops;
  }
}
