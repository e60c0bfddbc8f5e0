package io.hgjoin.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Graph;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.list.Alist;
import io.hgjoin.list.TagLists;
import io.hgjoin.match.IntervalWindows;
import io.hgjoin.search.pair.NodeProbe;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Property(tries = 100, seed = "4")
  void windowsOfAnySizeGiveTheExactIntervalsInOrder(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 80);
    GraphIndex index = RandomIndexes.of(random, graph);
    Alist alist = TagLists.of(index, null).alist(Relation.REACHES);
    IntervalWindows windows = new IntervalWindows(index, alist, random.nextInt(800));
    List<IntArrayList> found =
        Stream.generate(IntArrayList::new).limit(alist.classCount()).toList();
    int highestLo = -1;
    while (windows.hasNext()) {
      int[][] window = windows.next(() -> {});
      int earlierLo = highestLo;
      for (int c = 0; c < window.length; c++) {
        found.get(c).addElements(found.get(c).size(), window[c]);
        if (window[c].length > 0) {
          assertThat(window[c][0]).isGreaterThan(earlierLo);
          highestLo = Math.max(highestLo, window[c][window[c].length - 2]);
        }
      }
    }
    Axis exact = GraphIndex.of(graph).reach();
    for (int position = 0; position < alist.size(); position++) {
      assertThat(found.get(alist.classes()[position]).toIntArray())
          .isEqualTo(NodeProbe.intervals(exact, alist.rows()[position]));
    }
  }

  @Example
  void budgetIsReadAsASize() {
    assertThat(LabelBudget.parse(Map.of("labelBudget", "2m")).bytes()).isEqualTo(2 << 20);
    assertThat(LabelBudget.parse(Map.of())).isEqualTo(LabelBudget.DEFAULT);
    assertThatThrownBy(() -> LabelBudget.parse(Map.of("labelBudget", "lots")))
        .hasMessageContaining("labelBudget=lots is not a size");
  }
}
