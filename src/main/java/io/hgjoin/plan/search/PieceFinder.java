package io.hgjoin.plan.search;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the <em>pieces</em> of a pattern: the sets of edges that one sweep can answer. In a piece,
 * every ancestor has an edge to every descendant.
 *
 * <p>The edges a → c, a → d, b → c and b → d have nine: each edge alone, the two that leave a, the
 * two that leave b, the two that enter c, the two that enter d, and all four.
 *
 * <p>A vertex with edges of several kinds, such as reachability and adjacent ones, is split into
 * one source for each kind, as in section 6.2 of the HGJoin paper.
 */
final class PieceFinder {
  private record Source(Port port, Axis axis) {}

  private record Sink(Port port, GraphIndex index) {}

  private final List<Edge> edges;

  /** The edges that leave each source, and that enter each sink. */
  private final long[] leaving;

  private final long[] entering;
  private final int[] sinkOf;

  PieceFinder(List<Edge> edges) {
    this.edges = edges;
    List<Source> sources = new ArrayList<>();
    List<Sink> sinks = new ArrayList<>();
    leaving = new long[edges.size()];
    entering = new long[edges.size()];
    sinkOf = new int[edges.size()];
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      leaving[number(new Source(edge.ancestor(), edge.axis()), sources)] |= 1L << e;
      sinkOf[e] = number(new Sink(edge.descendant(), edge.axis().index()), sinks);
      entering[sinkOf[e]] |= 1L << e;
    }
  }

  private static <T> int number(T item, List<T> known) {
    if (!known.contains(item)) {
      known.add(item);
    }
    return known.indexOf(item);
  }

  /** Every piece within a set of edges. There may be one for each of its subsets. */
  long[] all(long set) {
    LongSet found = new LongLinkedOpenHashSet();
    addAll(set, 0, 0, -1, found);
    return found.toLongArray();
  }

  private void addAll(long set, int firstSource, long fromSources, long sinks, LongSet found) {
    for (int source = firstSource; source < leaving.length; source++) {
      long common = sinks & sinksOf(leaving[source] & set);
      long from = fromSources | (leaving[source] & set);
      for (long some = common; some != 0; some = (some - 1) & common) {
        add(from & into(some), found);
      }
      if (common != 0) {
        addAll(set, source + 1, from, common, found);
      }
    }
  }

  /** The single edges in a set, and the largest T, IT and bipartite piece around each. */
  long[] promising(long set) {
    LongSet found = new LongLinkedOpenHashSet();
    for (int e : Edge.members(set)) {
      add(1L << e, found);
      add(entering[sinkOf[e]] & set, found);
    }
    for (long one : leaving) {
      long sinks = sinksOf(one & set);
      add(one & set, found);
      for (long other : leaving) {
        long common = sinks & sinksOf(other & set);
        if (Long.bitCount(common) > 1) {
          add(complete(common, set), found);
        }
      }
    }
    return found.toLongArray();
  }

  /** The edges into these sinks from every source that has an edge to each. */
  private long complete(long sinks, long set) {
    long piece = 0;
    for (long from : leaving) {
      if ((sinks & ~sinksOf(from & set)) == 0) {
        piece |= from & set & into(sinks);
      }
    }
    return piece;
  }

  /** Adds a complete bipartite set of edges, unless two of its sides are one vertex. */
  private void add(long piece, LongSet found) {
    int sinks = Long.bitCount(sinksOf(piece));
    if (piece != 0
        && Long.bitCount(Edge.vertices(edges, piece)) == sinks + Long.bitCount(piece) / sinks) {
      found.add(piece);
    }
  }

  private long sinksOf(long set) {
    long sinks = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      sinks |= 1L << sinkOf[Long.numberOfTrailingZeros(rest)];
    }
    return sinks;
  }

  private long into(long sinks) {
    long set = 0;
    for (long rest = sinks; rest != 0; rest &= rest - 1) {
      set |= entering[Long.numberOfTrailingZeros(rest)];
    }
    return set;
  }
}
