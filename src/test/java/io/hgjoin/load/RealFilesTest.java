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
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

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

  @TestFactory
  Stream<DynamicTest> everyListedFileHasItsClosure() throws IOException {
    return Files.readAllLines(Shared.path("files/closures.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> dynamicTest(cells[0], () -> assertClosure(cells)));
  }

  @Test
  void cycloneDxJsonGivesTheTablesOfItsXml() {
    Loaded json = Loaded.from(Shared.path("files/cyclonedx/dropwizard.json"));
    Loaded xml = Loaded.from(Shared.path("files/cyclonedx/dropwizard.xml"));
    assertThat(json.references().stream().sorted())
        .containsExactlyElementsOf(xml.references().stream().sorted().toList());
    // The two files differ in a few licences and scopes.
    for (String tag : List.of("tool", "hash", "license", "reference", "dependency")) {
      assertThat(json.columns(tag))
          .as(tag)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(xml.columns(tag));
    }
    assertThat(json.values("component", "purl")).isEqualTo(xml.values("component", "purl"));
    assertThat(json.values("hash", "text")).isEqualTo(xml.values("hash", "text"));
  }

  @Test
  void parquetGivesWhatItsRowsGiveAsCsv(@TempDir Path folder) throws SQLException {
    Path parquet = Shared.path("files/parquet/edges.parquet");
    Path csv = folder.resolve("edges.csv");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
      duckDb.createStatement().execute("COPY (FROM '" + parquet + "') TO '" + csv + "'");
    }
    assertThat(Loaded.from(parquet).everything().equals(Loaded.from(csv).everything())).isTrue();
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

  /** The cells are the path, option, reader, table, via, nodes, pairs and widest. */
  private static void assertClosure(String[] cells) {
    String[] options = cells[1].isEmpty() ? new String[0] : new String[] {cells[1]};
    Graph graph = Loaded.from(Shared.path("files/" + cells[0]), options).graph();
    GraphIndex index =
        cells[4].isEmpty() ? GraphIndex.of(graph) : GraphIndex.of(graph).via(Set.of(cells[4]));
    int[] nodes =
        graph.tags().stream()
            .filter(tag -> cells[3].equals("hgjoin.nodes") || cells[3].equals(tag.name()))
            .flatMapToInt(tag -> IntStream.of(tag.nodes().toArray()))
            .toArray();
    long[] reached =
        IntStream.of(nodes)
            .mapToLong(a -> IntStream.of(nodes).filter(b -> index.reaches(a, b)).count())
            .toArray();
    assertThat(
            List.of(
                graph.report().format(),
                cells[5].isEmpty() ? "" : "" + nodes.length,
                "" + Arrays.stream(reached).sum(),
                "" + Arrays.stream(reached).max().orElse(0)))
        .containsExactly(cells[2], cells[5], cells[6], cells[7]);
  }

  private static void assertCounts(String[] expected) {
    Graph graph = Loaded.from(Shared.path("files/" + expected[0])).graph();
    GraphIndex index = GraphIndex.of(graph);
    if (graph.report().format().equals("bpmn")) {
      // The figures count the drawn flows, and no jump by a link event or a call.
      Set<String> drawn = new HashSet<>(graph.edgeTypeNames());
      index = drawn.removeAll(Set.of("link", "@calledElement")) ? index.via(drawn) : index;
    }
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
