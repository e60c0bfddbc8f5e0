package io.hgjoin.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.list.TagLists;
import io.hgjoin.resource.Workspace;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Searches over lists that are long enough to take many batches, from either side. */
class SearchMatcherTest {
  @Property(tries = 60, seed = "1")
  void rangesAgreeWithOneSearchForEachNode(@ForAll long seed, @ForAll boolean reflexive) {
    Random random = new Random(seed);
    Graph graph =
        random.nextBoolean() ? RandomGraphs.of(random, 6_000) : DenseDag.of(random, 6_000, 2);
    GraphIndex index = GraphIndex.of(graph, RandomIndexes.small(random, graph));
    int hops = random.nextBoolean() ? Axis.NO_LIMIT : 2 + random.nextInt(5);
    Axis axis = new Axis(index, reflexive ? Relation.REACHES_OR_IS : Relation.REACHES, hops);
    int[] ancestors = keys(random, graph);
    int[] descendants = keys(random, graph);
    Alist all = Alist.of(axis, ancestors);
    Alist alist = all.select(IntStream.range(0, all.size()).filter(p -> p % 7 > 0).toArray());
    Dlist dlist = Dlist.of(index, descendants);
    Matcher matcher = Matcher.of(alist, dlist, () -> {});
    List<Integer> wrong = new ArrayList<>();
    for (int c = 0; c < alist.classCount(); ) {
      int to = Math.min(alist.classCount(), c + 1 + random.nextInt(1 << random.nextInt(12)));
      RangeTable table = matcher.match(c, to, 1 << random.nextInt(18));
      assertThat(table.toClass()).isBetween(c + 1, to);
      for (; c < table.toClass(); c++) {
        int node = ancestors[alist.rows()[alist.memberStart()[c]]];
        int[] expected = ranges(reached(graph, node, hops, reflexive), dlist, descendants);
        if (!Arrays.equals(
            table.bounds(), table.from(c), table.to(c), expected, 0, expected.length)) {
          wrong.add(node);
        }
      }
      c = random.nextInt(20) == 0 ? Math.max(0, c + random.nextInt(100) - 50) : c;
    }
    assertThat(wrong).isEmpty();
  }

  @Property(tries = 300, seed = "2")
  void oneSearchFromAllSourcesAgreesOrGivesUp(@ForAll long seed, @ForAll boolean reflexive) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 120);
    GraphIndex index = GraphIndex.of(graph);
    int hops = 1 + random.nextInt(Math.min(9, graph.nodeCount() - 1));
    Axis axis = new Axis(index, reflexive ? Relation.REACHES_OR_IS : Relation.REACHES, hops);
    SearchedClasses sources =
        SearchedClasses.of(axis, random.ints(30, 0, graph.nodeCount()).toArray());
    int[] descendants = random.ints(1 + random.nextInt(90), 0, graph.nodeCount() + 2).toArray();
    Dlist dlist = Dlist.of(index, descendants);
    RangeTable table =
        LevelMatcher.of(sources, dlist, 1 << 20, 1 << 20, threads(1)).match(0, 30, 1 << 20);
    for (int s = 0; s < 30; s++) {
      assertThat(Arrays.copyOfRange(table.bounds(), table.from(s), table.to(s)))
          .isEqualTo(ranges(reached(graph, sources.node(s), hops, reflexive), dlist, descendants));
    }
    assertThat(LevelMatcher.of(sources, dlist, 0, 1 << 20, threads(1))).isNull();
    assertThat(LevelMatcher.of(sources, dlist, 1 << 20, 0, threads(1))).isNull();
  }

  @Property(tries = 8, seed = "1", shrinking = ShrinkingMode.OFF)
  void levelsSharedByThreadsAndPrunedByTagsGiveWhatEachSourceReaches(@ForAll long seed) {
    Random random = new Random(seed);
    int nodes = 30_000;
    int tags = 1 + random.nextInt(8);
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, nodes).forEach(node -> builder.addNode("t" + node % tags));
    for (int edge = 0; edge < 2 * nodes; edge++) {
      int source = random.nextInt(nodes);
      int target = tags * random.nextInt(nodes / tags - 1) + source % tags + random.nextInt(2);
      builder.addEdge(source, target, "e");
    }
    Graph graph = builder.build();
    GraphIndex index = GraphIndex.of(graph, new LabelBudget(1));
    int hops = 2 + random.nextInt(4);
    SearchedClasses sources =
        SearchedClasses.of(index.reach().within(hops), random.ints(20_000, 0, nodes).toArray());
    int[] descendants = random.ints(1_000, 0, nodes / tags).map(i -> i * tags).toArray();
    Dlist dlist = Dlist.of(index, descendants);
    RangeTable table =
        LevelMatcher.of(sources, dlist, 1 << 26, 1 << 26, threads(2 + random.nextInt(9)))
            .match(0, sources.size(), 1 << 26);
    for (int s = 0; s < sources.size(); s += 1 + random.nextInt(20)) {
      assertThat(Arrays.copyOfRange(table.bounds(), table.from(s), table.to(s)))
          .isEqualTo(ranges(reached(graph, sources.node(s), hops, false), dlist, descendants));
    }
  }

  @Example
  void matrixTooLargeForTheBackwardSearchIsMatchedForward() {
    Graph graph = DenseDag.of(new Random(2), 40_000, 5);
    GraphIndex index = GraphIndex.of(graph, new LabelBudget(1));
    int[] high = IntStream.range(10_000, 40_000).toArray();
    int[] low = IntStream.range(0, 4_000).toArray();
    Alist alist = Alist.of(index.reach(), high);
    Dlist dlist = Dlist.of(index, low);
    RangeTable table = Matcher.of(alist, dlist, () -> {}).match(0, 1, 1);
    assertThat(Arrays.copyOf(table.bounds(), table.to(0)))
        .isEqualTo(ranges(reached(graph, high[alist.rows()[0]], Axis.NO_LIMIT, false), dlist, low));
  }

  @Example
  void checkpointStopsASearchAndLeavesTheIndexUsable() {
    GraphIndex index = GraphIndex.of(DenseDag.of(new Random(3), 500, 3), new LabelBudget(1));
    for (int hops : new int[] {3, Axis.NO_LIMIT}) {
      Alist alist = TagLists.of(index, null).alist(Relation.REACHES, hops);
      Dlist dlist = TagLists.of(index, null).dlist();
      int before = Matcher.of(alist, dlist, () -> {}).match(0, 100, 1 << 20).rangeCount();
      Runnable cancel =
          () -> {
            throw new CancellationException();
          };
      assertThatThrownBy(() -> Matcher.of(alist, dlist, cancel).match(0, 100, 1 << 20))
          .isInstanceOf(CancellationException.class);
      assertThat(Matcher.of(alist, dlist, () -> {}).match(0, 100, 1 << 20).rangeCount())
          .isEqualTo(before);
    }
  }

  private static Workspace threads(int count) {
    return new Workspace(1 << 20, count, () -> {});
  }

  private static int[] keys(Random random, Graph graph) {
    int count = List.of(3, 300, 1_500, 7_000).get(random.nextInt(4));
    return random.ints(count, 0, graph.nodeCount()).toArray();
  }

  private static BitSet reached(Graph graph, int start, int hops, boolean reflexive) {
    BitSet seen = new BitSet();
    IntArrayList level = IntArrayList.of(start);
    for (int hop = 0; hop < hops && !level.isEmpty(); hop++) {
      IntArrayList next = new IntArrayList();
      for (int node : level.toIntArray()) {
        for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
          if (!seen.get(graph.edgeTargets().get(e))) {
            seen.set(graph.edgeTargets().get(e));
            next.add(graph.edgeTargets().get(e));
          }
        }
      }
      level = next;
    }
    seen.set(start, reflexive || seen.get(start));
    return seen;
  }

  private static int[] ranges(BitSet reached, Dlist dlist, int[] nodes) {
    IntArrayList bounds = new IntArrayList();
    for (int position = 0; position <= dlist.size(); position++) {
      boolean inside = position < dlist.size() && reached.get(nodes[dlist.rows()[position]]);
      if (inside != (bounds.size() % 2 == 1)) {
        bounds.add(position);
      }
    }
    return bounds.toIntArray();
  }
}
