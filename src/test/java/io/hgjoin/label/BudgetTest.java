package io.hgjoin.label;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Graph;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The labels stay within their budget, and give it up no sooner than they must. */
class BudgetTest {
  @Property(tries = 200, seed = "1")
  void labelsNeverPassTheBudget(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 200);
    LabelBudget budget = RandomIndexes.small(random, graph);
    GraphIndex index = GraphIndex.of(graph, budget);
    assertThat(index.indexBytes()).isLessThanOrEqualTo(budget.bytes());
    assertThat(index.approximateCount() > 0).isEqualTo(GraphIndex.of(graph).indexBytes() > 0);
  }

  @Property(tries = 100, seed = "2")
  void labelsThatJustFitAreAllExact(@ForAll long seed) {
    Graph graph = RandomGraphs.of(new Random(seed), 200);
    long needed = GraphIndex.of(graph).indexBytes();
    GraphIndex index = GraphIndex.of(graph, new LabelBudget(Math.max(1, needed)));
    assertThat(index.approximateCount()).isZero();
    assertThat(index.indexBytes()).isEqualTo(needed);
  }

  @Example
  void denseDagStaysWithinTheDefaultBudgetAndExact() {
    Random random = new Random(3);
    int nodes = 12_000;
    Graph graph = DenseDag.of(random, nodes, 5);
    GraphIndex exact = GraphIndex.of(graph, new LabelBudget(1L << 30));
    GraphIndex bounded = GraphIndex.of(graph);
    assertThat(exact.approximateCount()).isZero();
    assertThat(bounded.approximateCount()).isPositive();
    assertThat(bounded.indexBytes()).isLessThan(64L * (nodes + graph.edgeCount()));
    assertThat(
            IntStream.range(0, 50_000)
                .mapToObj(i -> new int[] {random.nextInt(nodes), random.nextInt(nodes)})
                .filter(p -> bounded.reaches(p[0], p[1]) != exact.reaches(p[0], p[1])))
        .isEmpty();
  }

  @Example
  void budgetIsReadAsASize() {
    assertThat(LabelBudget.parse(Map.of("labelBudget", "2m")).bytes()).isEqualTo(2 << 20);
    assertThat(LabelBudget.parse(Map.of())).isEqualTo(LabelBudget.DEFAULT);
    assertThatThrownBy(() -> LabelBudget.parse(Map.of("labelBudget", "lots")))
        .hasMessageContaining("labelBudget=lots is not a size");
  }
}
