package io.hgjoin.plan;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Rewrites a pattern's edges into fewer and cheaper ones with the same matches.
 *
 * <p>An edge on a directed cycle becomes a join on the component (section 6.1 of the HGJoin paper):
 * a REACHES b and b REACHES a say only that both lie on one cycle. An edge that the others imply is
 * dropped: a REACHES c adds nothing to a REACHES b and b REACHES c.
 */
public final class Simplifier {
  /** A port that a walk has come to, and whether it has surely followed a graph's edge by then. */
  private record Visit(Port port, boolean moved) {}

  private Simplifier() {}

  public static List<Edge> simplify(List<Edge> given) {
    List<Edge> edges = new ArrayList<>(new LinkedHashSet<>(given));
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      GraphIndex index = edge.axis().index();
      if (edge.axis().equals(index.reach())
          && leads(edges, index, edge.descendant(), edge.ancestor(), false)) {
        Axis component = new Axis(index, Relation.ON_CYCLE_WITH);
        edges.set(e, new Edge(edge.ancestor(), edge.descendant(), component));
      }
    }
    for (int e = edges.size() - 1; e >= 0; e--) {
      Edge edge = edges.remove(e);
      if (!implies(edges, edge)) {
        edges.add(e, edge);
      }
    }
    return edges;
  }

  private static boolean implies(List<Edge> others, Edge edge) {
    GraphIndex index = edge.axis().index();
    Port from = edge.ancestor();
    Port to = edge.descendant();
    return switch (edge.axis().relation()) {
      case REACHES -> !edge.axis().isLimited() && leads(others, index, from, to, true);
      case REACHES_OR_IS -> !edge.axis().isLimited() && leads(others, index, from, to, false);
      case ON_CYCLE_WITH ->
          leads(others, index, from, to, true) && leads(others, index, to, from, true);
      default -> false;
    };
  }

  /**
   * Whether the edges ensure a path, or if it need not {@code move} the same value, between ports.
   */
  private static boolean leads(
      List<Edge> edges, GraphIndex index, Port from, Port to, boolean move) {
    Set<Visit> seen = new HashSet<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(from, false)));
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      if (visit.port().equals(to) && (visit.moved() || !move)) {
        return true;
      }
      if (!seen.add(visit)) {
        continue;
      }
      for (Edge edge : edges) {
        Relation relation = edge.axis().relation();
        if (relation != Relation.IS && !edge.axis().index().equals(index)) {
          continue;
        }
        boolean moved = visit.moved() || !relation.isReflexive();
        if (edge.ancestor().equals(visit.port())) {
          pending.add(new Visit(edge.descendant(), moved));
        } else if (edge.descendant().equals(visit.port())
            && (relation == Relation.IS || relation == Relation.ON_CYCLE_WITH)) {
          pending.add(new Visit(edge.ancestor(), moved));
        }
      }
    }
    return false;
  }
}
