package io.hgjoin.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.testing.Chains;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The search of the state graph, on patterns with made-up statistics. */
class ShortestPathPlannerTest {
  private static final GraphIndex INDEX = GraphIndex.of(Chains.chain(2));

  @Property(tries = 150, seed = "1")
  void rulesOneAndTwoFindAPlanAsCheapAsExhaustiveSearchDoes(@ForAll long seed) {
    Random random = new Random(seed);
    StateGraph graph = graph(random, 1 + random.nextInt(6), random.nextBoolean() ? 1 : 1L << 30);
    double cheapest = cheapest(graph, 0);
    for (Set<Integer> rules : List.<Set<Integer>>of(Set.of(), Set.of(1), Set.of(2), Set.of(1, 2))) {
      assertThat(graph.weight(ShortestPathPlanner.plan(graph, rules, 1)))
          .isCloseTo(cheapest, withinPercentage(1e-9));
    }
  }

  @Property(tries = 100, seed = "2")
  void anyRulesAtAnySizeJoinEachEdgeOnceInCompleteBipartitePieces(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(4) == 0 ? 13 + random.nextInt(51) : 1 + random.nextInt(9);
    StateGraph graph = graph(random, size, 1L << random.nextInt(30));
    Set<Integer> rules =
        IntStream.rangeClosed(1, 4)
            .filter(rule -> random.nextBoolean())
            .boxed()
            .collect(Collectors.toSet());
    List<Step> plan = ShortestPathPlanner.plan(graph, rules, 1 + random.nextInt(4));
    long joined = 0;
    for (Step step : plan) {
      Piece piece = graph.pattern().piece(step.piece());
      assertThat(step.before()).isEqualTo(joined);
      assertThat(step.piece() & joined).isZero();
      assertThat(Long.bitCount(step.piece()))
          .isEqualTo(piece.ancestorCount() * (piece.sides().size() - piece.ancestorCount()));
      joined = step.after();
    }
    assertThat(joined).isEqualTo(graph.end());
    assertThat(graph.weight(plan)).isFinite();
  }

  @Example
  void stepThatNeedsMoreThanTheMemoryWeighsInfinity() {
    List<Edge> star = List.of(edge(0, 1, false), edge(0, 2, false), edge(0, 3, false));
    EdgeStatistics each = new EdgeStatistics(0.01, 1, 1, 1, 1, 1, 1, 1, 1, false);
    Pattern pattern =
        new Pattern(star, Collections.nCopies(3, each), new double[] {100, 100, 100, 100});
    StateGraph roomy = new StateGraph(pattern, 7, 1 << 20);
    StateGraph tight = new StateGraph(pattern, 7, 50_000);
    assertThat(ShortestPathPlanner.plan(roomy, Set.of(1, 2), 1)).containsExactly(new Step(0, 7));
    assertThat(tight.weight(new Step(0, 7))).isInfinite();
    assertThat(ShortestPathPlanner.plan(tight, Set.of(1, 2), 1)).hasSize(2);
  }

  @Example
  void patternPastTheLimitIsRefusedByName() {
    assertThatThrownBy(() -> graph(new Random(1), 64, 1)).hasMessageContaining("limit of 63");
  }

  private static double cheapest(StateGraph graph, long state) {
    return graph.steps(state).stream()
        .mapToDouble(step -> graph.weight(step) + cheapest(graph, step.after()))
        .min()
        .orElse(0);
  }

  private static StateGraph graph(Random random, int size, long memory) {
    Set<Edge> edges = new LinkedHashSet<>();
    int vertices = 1;
    while (edges.size() < size) {
      int known = random.nextInt(vertices);
      int other = random.nextInt(3) == 0 ? random.nextInt(vertices) : vertices++;
      boolean adjacent = random.nextInt(5) == 0;
      if (known != other) {
        edges.add(
            random.nextInt(3) > 0 ? edge(known, other, adjacent) : edge(other, known, adjacent));
      }
    }
    double[] sizes = random.doubles(vertices, 0, 6).map(digits -> Math.pow(10, digits)).toArray();
    List<EdgeStatistics> statistics = new ArrayList<>();
    for (Edge edge : edges) {
      double each = Math.pow(10, random.nextDouble(-2, 1));
      double selectivity = Math.min(1, each / sizes[edge.descendant().vertex()]);
      double open = selectivity * sizes[edge.ancestor().vertex()];
      double matched = Math.min(1, each);
      statistics.add(
          new EdgeStatistics(
              selectivity,
              matched,
              1,
              1 + each,
              each,
              matched,
              Math.min(1, open),
              open,
              1 + 2 * open,
              false));
    }
    Pattern pattern = new Pattern(List.copyOf(edges), statistics, sizes);
    return new StateGraph(pattern, pattern.allEdges(), memory);
  }

  private static Edge edge(int a, int d, boolean adjacent) {
    return new Edge(new Port(a, 0), new Port(d, 0), adjacent ? INDEX.link() : INDEX.reach());
  }
}
