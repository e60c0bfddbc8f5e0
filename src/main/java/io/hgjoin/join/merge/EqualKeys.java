package io.hgjoin.join.merge;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.NodeList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step that only asks for an equality between two vertices of the earlier result: a filter. */
final class EqualKeys implements Matches {
  private final Matches earlier;
  private final Piece piece;
  private final List<Vertex> inputs;
  private int[][] keys = {};

  EqualKeys(Matches earlier, Piece piece, List<Vertex> inputs) {
    this.earlier = earlier;
    this.piece = piece;
    this.inputs = inputs;
  }

  @Override
  public int[] vertices() {
    return earlier.vertices();
  }

  @Override
  public @Nullable Tuples next() {
    for (Tuples tuples = earlier.next(); tuples != null; tuples = earlier.next()) {
      keys = keys.length > 0 ? keys : new int[][] {keys(0), keys(1)};
      int[] left = tuples.columns()[earlier.columnOf(piece.sides().get(0).vertex())];
      int[] right = tuples.columns()[earlier.columnOf(piece.sides().get(1).vertex())];
      int[] kept = new int[tuples.size()];
      int count = 0;
      for (int i = 0; i < kept.length; i++) {
        int key = keys[0][left[i]];
        kept[count] = i;
        count += key == keys[1][right[i]] && key != NodeList.ABSENT ? 1 : 0;
      }
      if (count > 0) {
        return tuples.pick(kept, 0, count);
      }
    }
    return null;
  }

  private int[] keys(int side) {
    Port port = piece.sides().get(side).port();
    GraphIndex index = piece.sides().get(side).axis().index();
    return inputs.get(port.vertex()).keys(port.column(), index);
  }
}
