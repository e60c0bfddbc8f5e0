package io.hgjoin.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.search.pair.NodeProbe;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Indexes over some of a graph's edge types. */
class ViaTest {
  @Property(tries = 150, seed = "1")
  void pathsUseOnlyTheGivenTypes(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 40);
    Set<String> types =
        graph.edgeTypeNames().stream()
            .filter(t -> random.nextInt(3) > 0)
            .collect(Collectors.toSet());
    GraphIndex index = RandomIndexes.of(random, graph).via(types);
    Twin twin = new Twin(graph, types);
    List<String> wrong = new ArrayList<>();
    for (int a = 0; a < graph.nodeCount(); a++) {
      for (int b = 0; b < graph.nodeCount(); b++) {
        if (index.reaches(a, b) != twin.reaches(a, b)
            || index.linksTo(a, b) != twin.linksTo(a, b)
            || NodeProbe.distance(index, a, b, Axis.NO_LIMIT) != twin.distance(a, b)) {
          wrong.add(a + " to " + b);
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Example
  void oneSetIsLabelledOnceWhateverItsTrailingBlanks() {
    GraphIndex index = withTypes(3);
    assertThat(index.via(Set.of("type0  ", "type1"))).isSameAs(index.via(Set.of("type1", "type0")));
    assertThat(index.via(Set.of("type0", "type1", "type2"))).isSameAs(index);
  }

  @Example
  void unknownTypeSuggestsTheNearest() {
    assertThatThrownBy(() -> withTypes(1).via(Set.of("tpye0")))
        .isInstanceOf(HgJoinException.class)
        .hasMessageContaining("no edge of type 'tpye0'. Did you mean 'type0'?");
  }

  @Example
  void cacheLetsGoOfTheLeastRecentlyUsed() {
    GraphIndex index = withTypes(3 * ViaCache.MOST_KEPT);
    List<WeakReference<GraphIndex>> all =
        IntStream.range(0, 3 * ViaCache.MOST_KEPT)
            .mapToObj(type -> new WeakReference<>(index.via(Set.of("type" + type))))
            .toList();
    System.gc();
    assertThat(all.stream().filter(reference -> !reference.refersTo(null)))
        .containsExactlyElementsOf(all.subList(2 * ViaCache.MOST_KEPT, all.size()));
    assertThat(index.via(Set.of("type0")).reaches(0, 1)).isTrue();
  }

  private static GraphIndex withTypes(int count) {
    GraphBuilder builder = new GraphBuilder();
    builder.addNode("a");
    for (int type = 0; type < count; type++) {
      builder.addEdge(type, builder.addNode("a"), "type" + type);
    }
    return GraphIndex.of(builder.build());
  }
}
