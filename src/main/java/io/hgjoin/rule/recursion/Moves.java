package io.hgjoin.rule.recursion;

import io.hgjoin.array.Ints;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.label.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Some edges in one direction. Threads may share it.
 *
 * @param ends where each vertex's edges lead
 * @param rows the row of each of those edges
 */
record Moves(Adjacency ends, int[] rows) {
  /**
   * Groups rows by their start. With {@code isDistinct}, the first of parallel rows stands for all.
   */
  static Moves of(int[] starts, int[] ends, int vertexCount, boolean isDistinct) {
    int[] firstRow = new int[vertexCount];
    int[] nextRow = new int[starts.length];
    Arrays.fill(firstRow, -1);
    for (int row = starts.length - 1; row >= 0; row--) {
      nextRow[row] = firstRow[starts[row]];
      firstRow[starts[row]] = row;
    }
    int[] offsets = new int[vertexCount + 1];
    int[] lastEnteredFrom = new int[vertexCount];
    Arrays.fill(lastEnteredFrom, -1);
    IntArrayList rows = new IntArrayList(starts.length);
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      for (int row = firstRow[vertex]; row >= 0; row = nextRow[row]) {
        if (!isDistinct || lastEnteredFrom[ends[row]] != vertex) {
          lastEnteredFrom[ends[row]] = vertex;
          rows.add(row);
        }
      }
      offsets[vertex + 1] = rows.size();
    }
    int[] targets = RowNumbers.gather(ends, rows.elements(), rows.size());
    return new Moves(new Adjacency(Ints.of(offsets), Ints.of(targets)), rows.elements());
  }
}
