package io.hgjoin.join.aggregate;

import io.hgjoin.array.RankedBits;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.search.ExtremeDistances;
import io.hgjoin.search.Search.Direction;
import java.util.Arrays;

/** For each row at one end of a path, the distance to the nearest or farthest matched row. */
final class PathLengths {
  private PathLengths() {}

  /** The distances of the end that is on a vertex's side. */
  static Summands.Arguments of(PatternWalk walk, Edge path, int vertex, boolean farthest) {
    long side = Bridge.side(1L << vertex, path.vertices(), walk.edges());
    boolean fromAbove = (side & 1L << path.ancestor().vertex()) != 0;
    Port near = fromAbove ? path.ancestor() : path.descendant();
    Port far = fromAbove ? path.descendant() : path.ancestor();
    GraphIndex index = path.axis().index();
    int[] nodes = walk.input(near.vertex()).keys(near.column(), index);
    int[] candidates = walk.rows(near.vertex(), true);
    RankedBits origins = set(nodes, candidates, index);
    RankedBits goals =
        set(
            walk.input(far.vertex()).keys(far.column(), index),
            walk.rowsBeside(far.vertex(), path),
            index);
    ExtremeDistances search =
        new ExtremeDistances(
            path.axis(),
            fromAbove ? Direction.FORWARD : Direction.BACKWARD,
            origins,
            goals,
            walk.workspace());
    int[] byRank = farthest ? search.farthest() : search.nearest();
    int[] kept =
        RowNumbers.where(
            candidates.length,
            i ->
                index.isNode(nodes[candidates[i]])
                    && byRank[origins.rank(nodes[candidates[i]])] > 0);
    int[] rows = RowNumbers.gather(candidates, kept, kept.length);
    int[] distances = new int[rows.length];
    Arrays.setAll(distances, i -> byRank[origins.rank(nodes[rows[i]])]);
    return new Summands.Arguments(
        near.vertex(), nodes.length, rows, new IntValues(distances), ValueType.INT);
  }

  private static RankedBits set(int[] keys, int[] rows, GraphIndex index) {
    RankedBits nodes = new RankedBits(index.graph().nodeCount());
    for (int row : rows) {
      if (index.isNode(keys[row])) {
        nodes.add(keys[row]);
      }
    }
    return nodes;
  }
}
