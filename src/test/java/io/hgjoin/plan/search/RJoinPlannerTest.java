package io.hgjoin.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.cost.Move;
import io.hgjoin.plan.cost.Move.Kind;
import io.hgjoin.testing.Sketch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The search of the R-join paper, on patterns whose statistics are made up. */
class RJoinPlannerTest {
  private static final Axis REACH = GraphIndex.of(Sketch.of("a>b")).reach();

  @Test
  void sizeIsThatOfThePapersExample() {
    // Example 3: 2 institutes, 5 researchers, 2 topics, and 3 pairs in each join.
    Pattern pattern =
        new Pattern(
            List.of(edge(0, 1), edge(1, 2)),
            List.of(statistics(0.3, 1), statistics(0.3, 1)),
            new double[] {2, 5, 2});
    assertThat(RJoinPlanner.plan(pattern).get(1).rows()).isCloseTo(1.8, withinPercentage(1e-6));
  }

  @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
  void searchFindsTheCheapestOfAllLeftDeepPlans(@ForAll long seed) {
    Random random = new Random(seed);
    Pattern pattern = pattern(random, 1 + random.nextInt(6));
    assertThat(RJoinPlanner.plan(pattern).stream().mapToDouble(Move::cost).sum())
        .isCloseTo(cheapest(pattern, 0, 0, -1), withinPercentage(1e-6));
  }

  @Test
  void theLargestPatternGetsAGreedyPlanOfEveryEdge() {
    Pattern pattern = pattern(new Random(1), Pattern.MOST_EDGES);
    List<Move> moves = RJoinPlanner.plan(pattern);
    assertThat(moves).hasSize(Pattern.MOST_EDGES);
    assertThat(moves.get(moves.size() - 1).after()).isEqualTo(pattern.allEdges());
    assertThat(moves).filteredOn(move -> move.kind() == Kind.FIRST).hasSize(1);
  }

  /** Tries every order of the edges that are left, given the last join's descendant. */
  private static double cheapest(Pattern pattern, long done, double rows, int sortedBy) {
    double least = done == pattern.allEdges() ? 0 : Double.POSITIVE_INFINITY;
    for (int e : Edge.members(pattern.allEdges() & ~done)) {
      Edge edge = pattern.edges().get(e);
      int descendant = edge.descendant().vertex();
      long joined = edge.vertices() & pattern.vertices(done);
      Kind kind = joined == edge.vertices() ? Kind.SIGMA : done == 0 ? Kind.FIRST : Kind.ALPHA;
      if (joined == 1L << descendant) {
        kind = sortedBy == descendant ? Kind.IN_ORDER : Kind.DELTA;
      }
      if (done == 0 || joined != 0) {
        Move move = Move.of(pattern, done, e, kind, rows);
        int order = kind == Kind.SIGMA ? sortedBy : descendant;
        least = Math.min(least, move.cost() + cheapest(pattern, move.after(), move.rows(), order));
      }
    }
    return least;
  }

  private static Pattern pattern(Random random, int edgeCount) {
    List<Edge> edges = new ArrayList<>();
    List<EdgeStatistics> statistics = new ArrayList<>();
    int vertices = 1;
    while (edges.size() < edgeCount) {
      int later = vertices > 1 && random.nextInt(4) == 0 ? vertices - 1 : vertices++;
      int earlier = random.nextInt(later);
      edges.add(random.nextBoolean() ? edge(earlier, later) : edge(later, earlier));
      statistics.add(statistics(Math.pow(10, -5 * random.nextDouble()), 1 + random.nextInt(4)));
    }
    return new Pattern(edges, statistics, random.doubles(vertices, 1, 10_000).toArray());
  }

  private static Edge edge(int ancestor, int descendant) {
    return new Edge(new Port(ancestor, 0), new Port(descendant, 0), REACH);
  }

  private static EdgeStatistics statistics(double selectivity, double intervals) {
    return new EdgeStatistics(selectivity, 1, 1, intervals, 1, 1, 1, 1, 1, false);
  }
}
