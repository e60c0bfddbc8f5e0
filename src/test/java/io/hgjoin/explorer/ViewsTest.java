package io.hgjoin.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.Relation;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.testing.Chains;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.Sketch;
import io.hgjoin.testing.Twin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers from which the page makes its overview, a node's view and a path's. */
class ViewsTest {
  private static final Map<String, Object> ALL_EDGES = Map.of("via", List.of(), "depth", 0);

  private static List<Integer> nodes(JsonNode cards) {
    return cards.findValues("node").stream().map(JsonNode::asInt).toList();
  }

  private static Map<String, Object> neighbours(Object at, int count, Object narrowing) {
    List<Object> openings = List.of(Map.of("at", at, "side", "out", "count", count));
    return Map.of("at", at, "openings", openings, "narrowing", narrowing);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void countsListsAndPathsAreTheTwins(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    Graph graph = RandomGraphs.of(random, 30);
    List<String> via = seed % 2 == 0 ? List.of("p", "q") : List.of();
    Twin twin = via.isEmpty() ? new Twin(graph) : new Twin(graph, Set.copyOf(via));
    List<Integer> all = IntStream.range(0, graph.nodeCount()).boxed().toList();
    int start = all.stream().filter(n -> twin.path(n, 0) != null).reduce(0, Math::max);
    int depth = seed > 2 ? 2 : graph.nodeCount();
    Map<String, Object> narrowing = Map.of("via", via, "depth", seed > 2 ? depth : 0);
    Map<String, Object> at = Map.of("id", "n" + start);
    try (Served served = Served.of(graph)) {
      for (String side : List.of("out", "in")) {
        Map<String, Object> around = Map.of("at", at, "side", side, "narrowing", narrowing);
        List<Integer> listed = new ArrayList<>();
        for (JsonNode count : served.answer("reach", around)) {
          JsonNode cards =
              served.answer(
                  "list",
                  Map.of("tag", count.get("tag"), "around", around, "offset", 0, "limit", 99));
          assertThat(cards).hasSize(count.get("nodes").asInt());
          for (JsonNode card : cards) {
            int node = card.get("node").asInt();
            assertThat(card.get("onCycle").asBoolean()).isEqualTo(twin.reaches(node, node));
            listed.add(node);
          }
        }
        assertThat(listed)
            .containsExactlyInAnyOrderElementsOf(
                all.stream()
                    .filter(
                        n ->
                            side.equals("out")
                                ? twin.holds(Relation.REACHES, depth, start, n)
                                : twin.holds(Relation.REACHES, depth, n, start))
                    .toList());
      }
      JsonNode drawn = served.answer("neighbours", neighbours(at, 99, narrowing));
      assertThat(drawn.findValues("target").stream().map(JsonNode::asInt))
          .containsExactlyElementsOf(all.stream().filter(n -> twin.linksTo(start, n)).toList());
      JsonNode why =
          served.answer("why", Map.of("from", at, "to", Map.of("node", 0), "narrowing", narrowing));
      assertThat(nodes(why)).isEqualTo(twin.reaches(start, 0) ? twin.path(start, 0) : List.of());
    }
  }

  @Test
  void overviewCountsEdgesBetweenTagsAndMarksCycles() throws Exception {
    try (Served served = Served.of(Sketch.of("team:t>a>b>a team:t>b"))) {
      JsonNode totals = served.answer("totals", Map.of());
      assertThat(totals.get("nodes") + " " + totals.get("edges")).isEqualTo("3 4");
      assertThat(served.answer("arrows", Map.of()).get("arrows"))
          .extracting(a -> a.get("source").asText() + " " + a.get("edges") + " " + a.get("onCycle"))
          .containsExactly("team 2 false", "v 2 true");
    }
  }

  @Test
  void hubDrawsAFewAndCountsTheRest() throws Exception {
    Map<String, Object> hub = Map.of("id", "hub");
    try (Served served = Served.of(Samples.hub(100_000))) {
      JsonNode few = served.answer("neighbours", neighbours(hub, 7, ALL_EDGES));
      assertThat(few.get("links")).hasSize(7);
      assertThat(few.at("/out/0").asInt()).isEqualTo(100_000);
      JsonNode most = served.answer("neighbours", neighbours(hub, 100_000, ALL_EDGES));
      assertThat(most.get("cards")).hasSize(200);
      assertThat(most.get("isFull").asBoolean()).isTrue();

      Map<String, Object> around = Map.of("at", hub, "side", "out", "narrowing", ALL_EDGES);
      assertThat(served.answer("reach", around).at("/0/nodes").asInt()).isEqualTo(100_000);
      Object lastPage = Map.of("tag", "spoke", "around", around, "offset", 99_998, "limit", 8);
      assertThat(nodes(served.answer("list", lastPage))).containsExactly(99_999, 100_000);
      assertThat(served.answer("search", Map.of("text", "S7")).findValuesAsText("id"))
          .hasSize(10)
          .startsWith("s7", "s70");
    }
  }

  @Test
  void longPathIsDrawnByItsEndsAndNoPathSaysWhatLeadsBack() throws Exception {
    Map<String, Object> first = Map.of("node", 0);
    Map<String, Object> last = Map.of("node", 999);
    try (Served served = Served.of(Chains.chain(1_000))) {
      JsonNode path =
          served.answer("why", Map.of("from", first, "to", last, "narrowing", ALL_EDGES));
      assertThat(path.get("length").asInt()).isEqualTo(999);
      assertThat(nodes(path)).hasSize(60).startsWith(0).containsSequence(29, 970).endsWith(999);
      assertThat(served.answer("why", Map.of("from", last, "to", first, "narrowing", ALL_EDGES)))
          .hasToString("{\"leadsBack\":true,\"leadsOverOtherTypes\":false}");
    }
  }

  @Test
  void sharedIdOffersAChoiceAndAnUnknownOneIsNamed() throws Exception {
    try (Served served = Served.of(Sketch.of("team:x>service:x"))) {
      assertThat(nodes(served.answer("node", Map.of("at", Map.of("id", "x"))).get("candidates")))
          .containsExactly(0, 1);
      assertThat(served.reply("node", Map.of("at", Map.of("tag", "team", "id", "y"))))
          .hasToString("{\"error\":\"The graph has no team with the id 'y'.\"}");
    }
  }

  @Test
  void openingOfANodeThatIsGoneIsPassedOver() throws Exception {
    List<?> openings =
        Stream.of("a", "gone", "b")
            .map(id -> Map.of("at", Map.of("id", id), "side", "out", "count", 7))
            .toList();
    try (Served served = Served.of(Sketch.of("a>b>c>d"))) {
      JsonNode drawn =
          served.answer(
              "neighbours",
              Map.of("at", Map.of("id", "a"), "openings", openings, "narrowing", ALL_EDGES));
      assertThat(drawn.get("opened")).hasToString("[0,-1,1]");
      assertThat(nodes(drawn)).containsExactly(0, 1, 2);
    }
  }

  @Test
  void emptyGraphHasAnOverviewAndASearch() throws Exception {
    try (Served served = Served.of(new GraphBuilder().build())) {
      assertThat(served.answer("arrows", Map.of()).get("arrows")).isEmpty();
      assertThat(served.answer("search", Map.of("text", "a"))).isEmpty();
    }
  }

  @Test
  void answersFollowARefreshThatNoRequestCanStart(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("edges.csv"), "source,target\na,b\n");
    try (OpenGraph graph = OpenGraph.open(file, Map.of(), 1, LoadProgress.NONE);
        Served served = Served.of(graph)) {
      Files.writeString(file, "source,target\na,b\nb,new\n");
      assertThat(served.error("REFRESH GRAPH")).contains("-o refresh=");
      assertThat(served.answer("search", Map.of("text", "new"))).isEmpty();
      graph.refresh(() -> {});
      assertThat(served.answer("search", Map.of("text", "new"))).hasSize(1);
    }
  }
}
