package io.hgjoin.match;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Alists and Dlists of any keys, matched block by block, against the twin. */
class MatcherTest {
  @Property(tries = 1000, seed = "1")
  void rangesHoldExactlyTheTwinsPairs(@ForAll long seed, @ForAll Relation relation) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, random.nextInt(8) == 0 ? 400 : 30);
    GraphIndex index = RandomIndexes.of(random, graph);
    int hops = RandomIndexes.hops(random, relation);
    Twin twin = new Twin(graph);
    int[] ancestors = random.ints(random.nextInt(40), -1, graph.nodeCount() + 2).toArray();
    int[] descendants =
        random.ints(random.nextInt(1 << random.nextInt(7)), -1, graph.nodeCount() + 2).toArray();
    Set<String> expected = new TreeSet<>();
    for (int a = 0; a < ancestors.length; a++) {
      for (int d = 0; d < descendants.length; d++) {
        if (Math.min(ancestors[a], descendants[d]) != NodeList.ABSENT
            && twin.holds(relation, hops, ancestors[a], descendants[d])) {
          expected.add(a + ">" + d);
        }
      }
    }
    Alist alist = Alist.of(new Axis(index, relation, hops), ancestors);
    assertThat(pairs(alist, Dlist.of(index, descendants), 1 + random.nextInt(30)))
        .isEqualTo(expected);
  }

  private static Set<String> pairs(Alist alist, Dlist dlist, int mostRanges) {
    Set<String> pairs = new TreeSet<>();
    Matcher matcher = Matcher.of(alist, dlist, () -> {});
    for (int c = 0; c < alist.classCount(); ) {
      RangeTable table = matcher.match(c, alist.classCount(), mostRanges);
      for (; c < table.toClass(); c++) {
        int[] bounds = Arrays.copyOfRange(table.bounds(), table.from(c), table.to(c));
        assertThat(bounds).isSorted().doesNotHaveDuplicates();
        for (int m = alist.memberStart()[c]; m < alist.memberStart()[c + 1]; m++) {
          for (int i = 0; i < bounds.length; i += 2) {
            for (int position = bounds[i]; position < bounds[i + 1]; position++) {
              pairs.add(alist.rows()[m] + ">" + dlist.rows()[position]);
            }
          }
        }
      }
    }
    return pairs;
  }
}
