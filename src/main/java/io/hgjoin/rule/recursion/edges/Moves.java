package io.hgjoin.rule.recursion.edges;

import java.util.Arrays;

/**
 * Some edges, grouped by the vertex that a walk leaves. Threads may share it.
 *
 * @param offsets where each vertex's moves start, and where the last one's end
 * @param ends the vertex that each move enters
 * @param rows the edge's row that each move follows
 */
public record Moves(int[] offsets, int[] ends, int[] rows) {
  /**
   * Groups rows by their start, and leaves out those that have none. With {@code isDistinct}, the
   * first of parallel rows stands for all.
   *
   * @param starts for each row once or, where it can be walked both ways, twice over
   */
  static Moves of(int[] starts, int[] ends, int rowCount, int vertexCount, boolean isDistinct) {
    int[] first = new int[vertexCount];
    int[] next = new int[starts.length];
    Arrays.fill(first, -1);
    for (int move = starts.length - 1; move >= 0; move--) {
      if (starts[move] != VertexNumbers.ABSENT) {
        next[move] = first[starts[move]];
        first[starts[move]] = move;
      }
    }
    Moves moves = new Moves(new int[vertexCount + 1], new int[ends.length], new int[ends.length]);
    int[] lastEnteredFrom = new int[vertexCount];
    Arrays.fill(lastEnteredFrom, -1);
    int count = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      for (int move = first[vertex]; move >= 0; move = next[move]) {
        if (!isDistinct || lastEnteredFrom[ends[move]] != vertex) {
          lastEnteredFrom[ends[move]] = vertex;
          moves.ends[count] = ends[move];
          moves.rows[count++] = move % rowCount;
        }
      }
      moves.offsets[vertex + 1] = count;
    }
    return moves;
  }

  int vertexCount() {
    return offsets.length - 1;
  }
}
