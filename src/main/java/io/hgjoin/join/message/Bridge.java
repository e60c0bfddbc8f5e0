package io.hgjoin.join.message;

import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All the conditions between two vertices that nothing else connects: one edge of any kind, and
 * beside it any equalities and contrasts. A tally crosses it without a pair being listed.
 *
 * <ul>
 *   <li>Equalities cut the Dlist into {@link Slices}.
 *   <li>For counts and sums, "different" is all less the equal.
 *   <li>Whether some row is less than a value takes only the least of them.
 *   <li>Any other comparison is for {@link ComparedRanges}.
 * </ul>
 */
public record Bridge(Edge edge, List<Edge> equalities, List<Contrast> contrasts) {
  /** The bridge that a biconnected block is, if it is one, with its own of the contrasts. */
  public static @Nullable Bridge of(List<Edge> block, List<Contrast> contrasts) {
    List<Edge> sorted = new ArrayList<>(block);
    sorted.sort(Comparator.comparing(edge -> edge.axis().relation() == Relation.IS));
    long ends = sorted.get(0).vertices();
    List<Edge> others = sorted.subList(1, sorted.size());
    return others.stream()
            .allMatch(edge -> edge.vertices() == ends && edge.axis().relation() == Relation.IS)
        ? new Bridge(
            sorted.get(0),
            others,
            contrasts.stream().filter(contrast -> contrast.vertices() == ends).toList())
        : null;
  }

  /** The bridge between two vertices of a pattern, if that is what joins them. */
  public static @Nullable Bridge between(long ends, List<Edge> edges, List<Contrast> contrasts) {
    List<Edge> direct = edges.stream().filter(edge -> edge.vertices() == ends).toList();
    return direct.isEmpty() || (side(Long.lowestOneBit(ends), ends, edges) & ends) == ends
        ? null
        : of(direct, contrasts);
  }

  /** The vertices that some can be walked to from, without the edges between two ends. */
  public static long side(long start, long ends, List<Edge> edges) {
    List<Edge> others = edges.stream().filter(edge -> edge.vertices() != ends).toList();
    return start
        | Edge.vertices(others, Edge.connected(others, (1L << others.size()) - 1, start, 0));
  }

  /** Whether it is its edge alone. */
  public boolean isBare() {
    return equalities.isEmpty() && contrasts.isEmpty();
  }

  /** Carries a tally of the rows of the vertex {@code from} to the other end. */
  public Tally carry(int from, Tally tally, List<Vertex> inputs, Workspace workspace) {
    if (isEquality()) {
      return KeyMessage.carry(edge, from, tally, inputs);
    } else if (isBare()) {
      return new EdgeMessage(edge, from, tally, inputs, workspace).carry();
    }
    Crossing crossing = new Crossing(this, from, inputs, workspace);
    return crossing.carry(tally.times(crossing.sources())).times(crossing.targets());
  }

  /** The same, where all that matters of a count is whether it is 0. */
  public Counts carryPresence(int from, Counts counts, List<Vertex> inputs, Workspace workspace) {
    if (isEquality()) {
      return (Counts) carry(from, counts, inputs, workspace);
    }
    Crossing crossing = new Crossing(this, from, inputs, workspace);
    return isBare()
        ? crossing.presence(counts)
        : crossing.presence(counts.times(crossing.sources())).times(crossing.targets());
  }

  private boolean isEquality() {
    return isBare() && edge.axis().relation() == Relation.IS;
  }
}
