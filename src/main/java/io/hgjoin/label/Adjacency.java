package io.hgjoin.label;

import io.hgjoin.array.Ints;

/**
 * The neighbours of each vertex in one direction. Immutable; threads may share it.
 *
 * @param offsets where each vertex's neighbours start in {@code targets}, and the last end
 */
public record Adjacency(Ints offsets, Ints targets) {

  public int vertexCount() {
    return offsets.size() - 1;
  }

  /** Where the vertex's neighbours start in {@link #targets}. */
  public int from(int vertex) {
    return offsets.get(vertex);
  }

  /** Where the vertex's neighbours end in {@link #targets}. */
  public int to(int vertex) {
    return offsets.get(vertex + 1);
  }

  public int degree(int vertex) {
    return to(vertex) - from(vertex);
  }

  /** Whether the vertex has this neighbour, where its neighbours rise. */
  public boolean hasSorted(int vertex, int neighbour) {
    int low = from(vertex);
    int high = to(vertex);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (targets.get(middle) < neighbour) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < to(vertex) && targets.get(low) == neighbour;
  }

  /** The same edges, followed from target to source. Each vertex's neighbours rise. */
  public Adjacency reversed() {
    int vertices = vertexCount();
    int[] ends = new int[vertices + 1];
    int[] sources = new int[targets.size()];
    for (int e = 0; e < sources.length; e++) {
      ends[targets.get(e)]++;
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      ends[vertex + 1] += ends[vertex];
    }
    for (int vertex = vertices - 1; vertex >= 0; vertex--) {
      for (int e = from(vertex), end = to(vertex); e < end; e++) {
        sources[--ends[targets.get(e)]] = vertex;
      }
    }
    return new Adjacency(Ints.of(ends), Ints.of(sources));
  }
}
