package io.hgjoin.join.pattern;

import io.hgjoin.index.Axis;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import java.util.List;

/**
 * A condition between two different vertices of a pattern.
 *
 * <p>A set of vertices, or of a list's edges, is a {@code long} with a bit for each.
 */
public record Edge(Port ancestor, Port descendant, Axis axis) {

  public long vertices() {
    return 1L << ancestor.vertex() | 1L << descendant.vertex();
  }

  public Piece.Side ancestorSide() {
    return new Piece.Side(ancestor, axis, true);
  }

  public Piece.Side descendantSide() {
    return new Piece.Side(descendant, axis.index().reach(), false);
  }

  /** The ancestor's list, given the pattern's vertices. */
  public Alist alist(List<Vertex> inputs) {
    return inputs.get(ancestor.vertex()).alist(ancestor.column(), axis);
  }

  /** The descendant's list, likewise. */
  public Dlist dlist(List<Vertex> inputs) {
    return inputs.get(descendant.vertex()).dlist(descendant.column(), axis.index());
  }

  /** The edge the other way round, which means the same only for a symmetric relation. */
  public Edge reversed() {
    return new Edge(/* ancestor= */ descendant, /* descendant= */ ancestor, axis);
  }

  /** The vertices at the ends of a set of edges. */
  public static long vertices(List<Edge> edges, long set) {
    long vertices = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      vertices |= edges.get(Long.numberOfTrailingZeros(rest)).vertices();
    }
    return vertices;
  }

  /**
   * The edges of a set that can be walked to from the vertices {@code from}, in either direction,
   * without going on from any of the vertices {@code stops}.
   */
  public static long connected(List<Edge> edges, long set, long from, long stops) {
    long found = 0;
    long reached = from;
    for (long before = -1; before != found; ) {
      before = found;
      for (long rest = set & ~found; rest != 0; rest &= rest - 1) {
        long ends = edges.get(Long.numberOfTrailingZeros(rest)).vertices();
        if ((ends & reached & ~stops) != 0) {
          found |= Long.lowestOneBit(rest);
          reached |= ends;
        }
      }
    }
    return found;
  }

  /** The members of a set, rising. */
  public static int[] members(long set) {
    int[] members = new int[Long.bitCount(set)];
    long rest = set;
    for (int i = 0; i < members.length; i++, rest &= rest - 1) {
      members[i] = Long.numberOfTrailingZeros(rest);
    }
    return members;
  }
}
