package io.hgjoin.join.pattern;

/** The column of a pattern's vertex where an edge ends. */
public record Port(int vertex, int column) {
  /** A column with one value in every row. An IS edge between two of them is a cross join. */
  public static final int ANY = -1;
}
