package io.hgjoin.plan.search;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.cost.Move;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of the R-join paper: Dijkstra's algorithm over statuses, for the cheapest left-deep
 * plan. Past {@link #MOST_SEARCHED_EDGES} it is greedy.
 */
public final class RJoinPlanner {
  static final int MOST_SEARCHED_EDGES = 12;

  private static final int UNORDERED = -1;

  /**
   * A subquery, and the order of its tuples, which decides whether a move needs δ.
   *
   * @param order the Dlist that they follow, named by the first edge that reads it
   */
  private record Status(long edges, int order) {}

  /** A sequence of moves from the initial status. */
  private record Route(Status status, double cost, @Nullable Move last, @Nullable Route previous) {
    static final Route START = new Route(new Status(0, UNORDERED), 0, null, null);

    List<Move> moves() {
      List<Move> moves = new ArrayList<>();
      for (Route route = this; route != null && route.last != null; route = route.previous) {
        moves.add(route.last);
      }
      Collections.reverse(moves);
      return moves;
    }

    double promise() {
      return cost + (last == null ? 0 : last.costAhead());
    }
  }

  private final Pattern pattern;

  /** For each edge, the edges that read the same Dlist. */
  private final long[] sameDlist;

  private RJoinPlanner(Pattern pattern) {
    this.pattern = pattern;
    List<Edge> edges = pattern.edges();
    sameDlist = new long[edges.size()];
    for (int e = 0; e < edges.size(); e++) {
      for (int other = 0; other < edges.size(); other++) {
        if (edges.get(e).descendant().equals(edges.get(other).descendant())
            && edges.get(e).axis().index().equals(edges.get(other).axis().index())) {
          sameDlist[e] |= 1L << other;
        }
      }
    }
  }

  /** One move for each edge. */
  public static List<Move> plan(Pattern pattern) {
    RJoinPlanner planner = new RJoinPlanner(pattern);
    boolean searches = pattern.edges().size() <= MOST_SEARCHED_EDGES;
    return (searches ? planner.search() : planner.greedy()).moves();
  }

  private Route search() {
    Map<Status, Route> cheapest = new HashMap<>();
    PriorityQueue<Route> queue = new PriorityQueue<>(Comparator.comparingDouble(Route::cost));
    Route route = Route.START;
    for (; route.status().edges() != pattern.allEdges(); route = queue.remove()) {
      if (route.cost() > cheapest.getOrDefault(route.status(), route).cost()) {
        continue;
      }
      for (Route next : onwards(route)) {
        Route known = cheapest.get(next.status());
        if (known == null || next.cost() < known.cost()) {
          cheapest.put(next.status(), next);
          queue.add(next);
        }
      }
    }
    return route;
  }

  /** From each first move, always takes the most promising next; the cheapest of these wins. */
  private Route greedy() {
    List<Route> routes = onwards(Route.START);
    for (int length = 1; length < pattern.edges().size(); length++) {
      routes.replaceAll(
          route -> Collections.min(onwards(route), Comparator.comparingDouble(Route::promise)));
    }
    return Collections.min(routes, Comparator.comparingDouble(Route::cost));
  }

  /** The route, longer by each move that there is from its status. */
  private List<Route> onwards(Route route) {
    Status status = route.status();
    long reached = pattern.vertices(status.edges());
    double rows = route.last() == null ? 0 : route.last().rows();
    List<Route> routes = new ArrayList<>();
    for (int e : Edge.members(pattern.allEdges() & ~status.edges())) {
      if (reached == 0 || (pattern.edges().get(e).vertices() & reached) != 0) {
        Move move = Move.of(pattern, status.edges(), e, kind(status, reached, e), rows);
        int order = move.kind() == Move.Kind.SIGMA ? status.order() : dlistOf(e);
        boolean matters = order != UNORDERED && (sameDlist[order] & ~move.after()) != 0;
        Status next = new Status(move.after(), matters ? order : UNORDERED);
        routes.add(new Route(next, route.cost() + move.cost(), move, route));
      }
    }
    return routes;
  }

  private Move.Kind kind(Status status, long reached, int e) {
    Edge edge = pattern.edges().get(e);
    boolean hasDescendant = (reached & 1L << edge.descendant().vertex()) != 0;
    if ((reached & 1L << edge.ancestor().vertex()) != 0) {
      return hasDescendant ? Move.Kind.SIGMA : Move.Kind.ALPHA;
    }
    if (hasDescendant) {
      return status.order() == dlistOf(e) ? Move.Kind.IN_ORDER : Move.Kind.DELTA;
    }
    return Move.Kind.FIRST;
  }

  private int dlistOf(int edge) {
    return Long.numberOfTrailingZeros(sameDlist[edge]);
  }
}
