package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.TagLists;
import io.hgjoin.match.Matcher;
import io.hgjoin.match.RangeTable;
import io.hgjoin.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Other people's files load with no option as an independent reader loads them. */
class RealFilesTest {
  @Test
  void inferenceFindsWhatXmarksDtdDeclares() {
    Loaded inferred = Loaded.from(Shared.path("xmark/auction-0.01.xml.gz"));
    Loaded declared =
        Loaded.from(
            Shared.path("xmark/auction-0.01.xml.gz"), "dtd=" + Shared.path("xmark/auction.dtd"));
    assertThat(inferred.graph().nodeCount()).isEqualTo(17_132);
    assertThat(inferred.rules()).hasSize(10);
    assertThat(inferred.everything()).isEqualTo(declared.everything());
  }

  @Test
  void secondThreadChangesNothing() {
    Path xmark = Shared.path("xmark/auction-0.1.xml.gz");
    assertThat(new Loaded(Loader.load(xmark)).everything().equals(Loaded.from(xmark).everything()))
        .isTrue();
  }

  @TestFactory
  Stream<DynamicTest> everyListedSourceHasItsNodesLinksAndPairs() throws IOException {
    return Files.readAllLines(Shared.path("files/expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> dynamicTest(cells[0], () -> assertCounts(cells)));
  }

  @Test
  void sevenComponentsPullInJacksonDatabind() {
    Loaded bom = Loaded.from(Shared.path("files/cyclonedx/dropwizard.xml"));
    GraphIndex index = GraphIndex.of(bom.graph());
    Tag components =
        bom.graph().tags().stream()
            .filter(t -> t.name().equals("component"))
            .findAny()
            .orElseThrow();
    int databind =
        components.nodes().get(bom.values("component", "name").indexOf("jackson-databind"));
    assertThat(IntStream.of(components.nodes().toArray()).filter(c -> index.reaches(c, databind)))
        .hasSize(7);
  }

  @Test
  void mondialsXsdDeclaresNearlyWhatItsDtdDoes() {
    Path document = Shared.path("files/mondial/mondial-europe.xml");
    Loaded byXsd = Loaded.from(document, "xsd=" + Shared.path("files/mondial/mondial.xsd"));
    assertThat(byXsd.rules()).allMatch(rule -> rule.contains(" XSD "));
    assertThat(byXsd.rules())
        .filteredOn(rule -> !rule.startsWith("name@country"))
        .map(rule -> rule.replace(" XSD ", " DTD "))
        .isEqualTo(Loaded.from(document).rules());
  }

  @Test
  void xmarkAtFullSizeLoads() {
    Graph graph = Loaded.from(Shared.path("xmark/auction-1.0.xml.gz")).graph();
    assertThat(graph.nodeCount()).isEqualTo(1_666_315);
    assertThat(graph.problems()).isEmpty();
  }

  private static void assertCounts(String[] expected) {
    Graph graph = Loaded.from(Shared.path("files/" + expected[0])).graph();
    GraphIndex index = GraphIndex.of(graph);
    assertThat(
            List.of(
                "" + graph.nodeCount(),
                "" + pairs(index, Relation.LINKS_TO),
                "" + pairs(index, Relation.REACHES)))
        .containsExactly(expected[1], expected[2], expected[3]);
  }

  private static long pairs(GraphIndex index, Relation relation) {
    Alist ancestors = TagLists.of(index, null).alist(relation);
    RangeTable ranges =
        Matcher.of(ancestors, TagLists.of(index, null).dlist(), () -> {})
            .match(0, ancestors.classCount(), Integer.MAX_VALUE);
    long pairs = 0;
    for (int c = 0; c < ancestors.classCount(); c++) {
      long members = ancestors.memberStart()[c + 1] - ancestors.memberStart()[c];
      for (int i = ranges.from(c); i < ranges.to(c); i += 2) {
        pairs += members * (ranges.bounds()[i + 1] - ranges.bounds()[i]);
      }
    }
    return pairs;
  }
}
