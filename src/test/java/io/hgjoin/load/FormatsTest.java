package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each reader on a small sample. The lock files, workbooks and Parquet are as their tools wrote
 * them.
 */
class FormatsTest {
  static final Path SAMPLES = Path.of("src/test/resources/io/hgjoin/load/samples");

  @TempDir Path folder;

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(SAMPLES)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void contentDecidesWhateverTheNameOrThePacking(Path sample) throws IOException {
    Path packed =
        folder.resolve(sample.getFileName().toString().endsWith("xlsx") ? "x.xlsx.gz" : "x");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(sample, out);
    }
    Loaded plain = Loaded.from(sample);
    String format = plain.graph().report().format().replaceFirst(".*, ", "");
    assertThat(Loaded.from(packed).everything()).isEqualTo(plain.everything());
    assertThat(Loaded.from(packed, "format=" + format).everything()).isEqualTo(plain.everything());
  }

  @Test
  void cycloneDxMembersComeInAnyOrder() {
    Loaded bom = sample("bom.json");
    assertThat(bom.references()).containsExactly("kit dependsOn part", "app dependsOn kit");
    assertThat(bom.values("component", "name")).containsExactly("kit", "pärt", "app");
    assertThat(bom.edges())
        .contains("kit licenses licenses", "licenses license license", "components component part");
    assertThat(
            List.of(
                bom.values("hash", "alg"),
                bom.values("hash", "text"),
                bom.values("property", "text")))
        .containsExactly(List.of("MD5"), List.of("ab"), List.of("core"));
  }

  @Test
  void tellingMemberMayLieFarIntoTheFile() {
    assertThat(
            load(
                    "a.json",
                    "{\"graph\": \"" + "x".repeat(99_000) + "\", \"nodes\": [1], \"links\": []}")
                .nodes())
        .containsExactly("vertex:1");
  }

  @Test
  void spdxRelationshipsLeadFromTheUserToWhatItUses() {
    Loaded spdx = sample("spdx.json");
    assertThat(spdx.edges())
        .containsExactlyInAnyOrder(
            "doc DESCRIBES kit",
            "kit DEPENDS_ON zip",
            "kit DEV_DEPENDENCY_OF lint",
            "lint HAS_PREREQUISITE zip",
            "kit CONTAINS main");
    assertThat(spdx.values("package", "version")).containsExactly("1.10", null, null);
    assertThat(spdx.problems()).isEmpty();
  }

  @Test
  void componentLeadsOnIntoItsOwnSbomInAnySyntax() throws IOException {
    Files.copy(SAMPLES.resolve("bom.json"), folder.resolve("app.json"));
    Files.copy(SAMPLES.resolve("spdx.json"), folder.resolve("kit.json"));
    Loaded.write(
        folder,
        "site.xml",
        "<bom xmlns='http://cyclonedx.org/schema/bom/1.5'><components><component bom-ref='k'><purl>pkg:generic/kit@1</purl></component></components></bom>");
    assertThat(Loaded.from(folder).references()).contains("kit dependsOn kit", "k dependsOn kit");
  }

  @Test
  void npmResolvesToTheNearestFolder() {
    Loaded lock = sample("workspace-lock.json");
    assertThat(lock.edges())
        .containsExactlyInAnyOrder(
            "shop runtime @shop/ui@0.1.0",
            "shop runtime clock@1.0.0",
            "shop dev check@1.10",
            "check@1.10 runtime clock@3.0.0",
            "@shop/ui@0.1.0 peer check@1.10",
            "@shop/ui@0.1.0 runtime clock@1.0.0#2");
    assertThat(lock.problems()).containsExactly("5: \"check\" needs \"lost\", which has no entry.");
    assertThatThrownBy(() -> load("old.json", "{\"lockfileVersion\": 1}"))
        .hasMessageContaining("--lockfile-version 3");
  }

  @Test
  void tomlLocksGiveTheTreesThatTheirToolsPrint() {
    assertThat(sample("Cargo.lock").edges())
        .containsExactly(
            "app@0.1.0 dependsOn check@0.3.0",
            "app@0.1.0 dependsOn log@2.0.0",
            "app@0.1.0 dependsOn web@1.2.0",
            "check@0.3.0 dependsOn web@1.2.0",
            "web@1.2.0 dependsOn log@1.0.0");
    assertThat(sample("uv.lock").edges())
        .hasSize(10)
        .contains(
            "shop@1.0 dev checker@7.0",
            "web-kit@2.0 optional fast-io@0.3",
            "shop@1.0 runtime text-tools@1.5");
    assertThat(sample("poetry.lock").edges())
        .containsExactly(
            "fast_io@0.3 runtime tiny@1.10",
            "legacy@1.0 runtime text_tools@1.5",
            "text_tools@2.1 runtime tiny@1.10",
            "web_kit@2.0 optional fast_io@0.3",
            "web_kit@2.0 runtime text_tools@1.5",
            "web_kit@2.0 runtime text_tools@2.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "^1.2;1.10",
        "~=1.9;1.10",
        ">=2.0rc1,<3;2.0",
        "==1.*;1.10",
        "!=1.10;2.0",
        "<1 || 2;2.0",
        "~1;1.10"
      })
  void poetryChoosesAmongVersionsByTheConstraint(String constraint, String version) {
    String entry = "[[package]]\nname = \"%s\"\nversion = \"%s\"\npython-versions = \"*\"\n";
    String lock =
        entry.formatted("b", "1.10")
            + entry.formatted("b", "2.0")
            + entry.formatted("a", "1")
            + "[package.dependencies]\nB = \""
            + constraint
            + "\"\n";
    assertThat(load("poetry.lock", lock).edges()).containsExactly("a@1 runtime b@" + version);
  }

  @Test
  void dbtResourcesLeadToTheirParents() {
    Loaded dbt = sample("manifest.json");
    assertThat(dbt.edges())
        .containsExactly(
            "model.s.orders dependsOn source.s.raw", "test.s.unique dependsOn model.s.orders");
    assertThat(dbt.values("model", "materialized")).containsExactly("view");
  }

  @Test
  void nodeLinkFindsItsNodesAndDirectionAnywhere() {
    Loaded links = sample("links.json");
    assertThat(links.edges()).containsExactly("a road b", "b road a");
    assertThat(links.columns("vertex")).containsExactly("id VARCHAR", "at VARCHAR", "open BOOLEAN");
    assertThat(links.values("vertex", "at")).containsExactly("{\"x\":1}", null, null);
    assertThat(
            load(
                    "d3.json",
                    "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, \"target\": 0}]}")
                .edges())
        .containsExactly("b edge a");
  }

  @Test
  void dotHasSubgraphsPortsDefaultsAndStrictness() {
    Loaded dot = sample("build.dot");
    assertThat(dot.edges())
        .containsExactly(
            "核心 needs libc",
            "io needs libc",
            "app needs 核心",
            "app needs io",
            "a edge c",
            "b edge c",
            "-1.5 edge say \"hi\"");
    assertThat(dot.values("edges", "weight")).startsWith(2L, 2L, 2L, 3L);
    assertThat(dot.values("vertex", "shape"))
        .startsWith("box", "box", "box", "box", "oval")
        .endsWith("box");
    assertThat(dot.values("vertex", "cluster")).startsWith("cluster_core", "cluster_core", null);
    assertThat(load("u", "graph{a--b}").edges()).containsExactly("a edge b", "b edge a");
    assertThatThrownBy(() -> load("u", "graph{\na->b}"))
        .hasMessageContaining("u:2: DOT needs '--'");
  }

  @Test
  void gmlPajekAndMatrixMarketFollowTheirDirections() {
    assertThat(sample("towns.gml").edges()).containsExactly("1 edge 2");
    assertThat(sample("towns.gml").values("vertex", "label"))
        .containsExactly("Köln", "Bonn & Beuel");
    assertThat(sample("club.net").edges())
        .containsExactly("1 likes 2", "2 edge 3", "3 edge 2", "3 edge 1");
    assertThat(sample("club.net").values("vertex", "label"))
        .containsExactly("Ann Lee", "Bo", null, null);
    assertThat(sample("skew.mtx").nodes()).hasSize(3);
    assertThat(sample("skew.mtx").values("edges", "weight"))
        .containsExactly(new BigDecimal("1.5"), new BigDecimal("-1.5"));
    assertThat(load("m", "%%MatrixMarket matrix array real general\n2 2\n0\n5\n0.0\n0\n").edges())
        .containsExactly("2 edge 1");
  }

  @Test
  void dictionariesBecomeColumns() {
    Loaded trips = sample("trips.edgelist");
    assertThat(trips.columns("edges"))
        .containsExactly("weight DECIMAL", "by VARCHAR", "open BOOLEAN", "via VARCHAR");
    assertThat(trips.values("edges", "by")).containsExactly("it's, {far}", null, null);
  }

  @Test
  void rdfResourcesAreTaggedByTheirFirstType() {
    Loaded pets = sample("pets.ttl");
    assertThat(pets.nodes()).contains("Dog:http://example.org/pets#rex", "resource:_:b1");
    assertThat(pets.edges()).hasSize(6).contains("http://example.org/pets#rex owner _:b1");
    assertThat(pets.columns("Dog"))
        .containsExactly(
            "id VARCHAR", "label@de VARCHAR", "label VARCHAR", "age BIGINT", "born DATE");
  }

  @Test
  void rdfXmlStaysXmlUnlessAskedAndFetchesNothing() {
    Loaded.write(folder, "secret.txt", "secret");
    String text =
        """
        <!DOCTYPE r:RDF [<!ENTITY e 'http://example.org/'><!ENTITY s SYSTEM 'secret.txt'>]>
        <r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='&e;'>
        <Dog r:about='&e;rex'><likes r:resource='&e;tom'/><name>a&s;</name></Dog></r:RDF>""";
    assertThat(load("a.owl", text).graph().report().warnings())
        .anyMatch(w -> w.contains("format=rdf"));
    Loaded rdf = load("a.owl", text, "format=rdf");
    assertThat(rdf.edges()).contains("http://example.org/rex likes http://example.org/tom");
    assertThat(rdf.values("Dog", "name")).containsExactly("a");
  }

  @Test
  void oboTermsLoseTheirCommentsAndQualifiers() {
    Loaded cells = sample("cells.obo");
    assertThat(cells.edges()).containsExactly("C:2 is_a C:1", "C:2 part_of C:1");
    assertThat(cells.values("term", "name")).containsExactly("cell", "nucleus");
    assertThat(cells.values("term", "def")).containsExactly("A \"small\" room! Really.", null);
  }

  @Test
  void sheetIsReadAsItsCsvWouldBe() {
    String csv =
        "Employee ID,Name,Manager ID,Hired,Pay,Zip\n1,Ann,,2020-01-02,1200.5,007\n2,\"Bo, \"\"B\"\"\",1,2021-03-04,,010\n3,Çé,2,2022-05-06,0.3,\n";
    assertThat(sample("staff.xlsx").everything()).isEqualTo(load("staff.csv", csv).everything());
    assertThat(sample("book.xlsx").edges()).containsExactly("1 edges 2");
    assertThat(sample("book.xlsx").problems()).singleElement().asString().contains("one column");
  }

  @Test
  void parquetKeepsItsTypes() {
    Loaded types = sample("types.parquet");
    assertThat(types.columns("edges"))
        .containsExactly(
            "w DOUBLE", "f DOUBLE", "n DECIMAL", "d DATE", "t TIMESTAMP", "m DECIMAL", "b BOOLEAN");
    assertThat(types.values("edges", "w")).containsExactly(1.5, null);
    assertThat(types.values("edges", "n")).startsWith(new BigDecimal("9223372036854775809"));
    assertThat(types.problems()).hasSize(2);
    assertThat(Loaded.from(SAMPLES.resolve("types.parquet"), "types=text").values("edges", "w"))
        .containsExactly("1.5", null);
  }

  @Test
  void definitionNamesSheetsAndParquet() {
    Path samples = SAMPLES.toAbsolutePath();
    String json =
        "{'nodes': {'file': '%s/book.xlsx/nodes'}, 'edges': {'file': '%<s/book.xlsx/edges', 'source': 'target', 'target': 'source'}}";
    assertThat(load("a.graph.json", json.formatted(samples).replace('\'', '"')).edges())
        .containsExactly("2 edges 1");
    json = "{'edges': {'file': '%s/types.parquet', 'source': 'source', 'target': 'target'}}";
    assertThat(load("a.graph.json", json.formatted(samples).replace('\'', '"')).edges())
        .containsExactly("a types b", "b types c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "`# yarn lockfile v1\na b`;Yarn",
        "lockfileVersion: 9;pnpm",
        "`{\"@context\": \"http://example.org/c\"}`;JSON-LD",
        "`c note\np sp 2 1\na 1 2 3`;DIMACS",
        "`graph TD\nA --> B`;Mermaid",
        "_:a <a:/b> <a:/c> <a:/d> .;N-Quads",
        "SPDXVersion: SPDX-2.3;SPDX tag-value"
      })
  void knownFormatThatIsNotReadIsRefusedByName(String text, String name) {
    assertThatThrownBy(() -> load("file", text)).hasMessageContainingAll(name, "which is not read");
  }

  @Test
  void missingLibraryIsNamedAndOtherFormatsDoNotMissIt() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.matches(".*(tomlj|fastexcel|parquet|rdf4j|aircompressor|aalto)[^/]*jar")) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (URLClassLoader bare =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Method load = bare.loadClass(Loader.class.getName()).getMethod("load", Path.class);
      assertThat(load.invoke(null, SAMPLES.resolve("calls.csv"))).isNotNull();
      Map.of(
              "uv.lock",
              "org.tomlj:tomlj",
              "book.xlsx",
              "fastexcel-reader",
              "types.parquet",
              "parquet-floor",
              "pets.ttl",
              "rdf4j-rio-turtle")
          .forEach(
              (file, artifact) ->
                  assertThatThrownBy(() -> load.invoke(null, SAMPLES.resolve(file)))
                      .cause()
                      .hasMessageContaining(artifact));
    }
  }

  private static Loaded sample(String name) {
    return Loaded.from(SAMPLES.resolve(name));
  }

  private Loaded load(String name, String text, String... options) {
    return Loaded.from(Loaded.write(folder, name, text), options);
  }
}
