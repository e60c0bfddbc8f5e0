package io.hgjoin.load.json;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.JsonScanner;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** SPDX 2 in JSON, also inside the {@code sbom} member that GitHub's API puts around it. */
public final class SpdxJson implements FormatReader {
  private static final Map<String, String> TAGS =
      Map.of("packages", "package", "files", "file", "snippets", "snippet");

  private static final Map<String, String> OPPOSITES =
      Map.of(
          "DEPENDENCY_OF",
          "DEPENDS_ON",
          "CONTAINED_BY",
          "CONTAINS",
          "DESCRIBED_BY",
          "DESCRIBES",
          "PREREQUISITE_FOR",
          "HAS_PREREQUISITE",
          "ANCESTOR_OF",
          "DESCENDANT_OF",
          "DESCENDANT_OF",
          "ANCESTOR_OF");

  private record Relationship(String from, String type, String to) {}

  @Override
  public List<Format> formats() {
    return List.of(Format.SPDX);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasMember("spdxVersion")
        || ((head.hasMember("packages") || head.hasMember("sbom"))
            && head.text().contains("\"SPDXID\""));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.SPDX);
    Document document = new Document(new KeyedGraph(file, loading));
    JsonScanner.read(file, document::read);
    document.finish(file, loading);
  }

  /** One document while it is read. */
  private static final class Document {
    private final KeyedGraph graph;
    private final Fields own = new Fields(1);
    private final Map<Integer, String> purls = new LinkedHashMap<>();

    /** Each with its line. A relationship that is stated from both sides is one. */
    private final Map<Relationship, Long> relationships = new LinkedHashMap<>();

    Document(KeyedGraph graph) {
      this.graph = graph;
      graph.declare("document", "name");
      graph.declare("package", "name", "version", "purl");
      graph.declare("file", "fileName");
    }

    void read(JsonScanner json) throws IOException {
      json.members(
          name -> {
            String tag = TAGS.get(name);
            if (tag != null) {
              json.records(element -> add(tag, element));
            } else if (name.equals("relationships")) {
              json.records(this::relate);
            } else if (name.equals("sbom")) {
              read(json);
            } else {
              json.putInto(own, name);
            }
          });
    }

    void finish(Input file, Loading loading) {
      if (!own.has("SPDXID")) {
        own.put("SPDXID", Scalar.text("SPDXRef-DOCUMENT"));
      }
      add("document", own);
      IntSet described = new IntOpenHashSet();
      relationships.forEach(
          (edge, line) -> {
            graph.link(edge.from, edge.to, edge.type, line);
            if (edge.type.equals("DESCRIBES")) {
              described.add(graph.find(edge.to));
            }
          });
      graph.finish("SPDXID", "relationships");
      purls.forEach(
          (node, purl) ->
              loading
                  .purls()
                  .add(file.name(), node, purl, described.contains((int) node), "DEPENDS_ON"));
    }

    private void add(String tag, Fields element) {
      String id = requireNonNullElse(element.take("SPDXID"), "");
      Map.of("hasFiles", "CONTAINS", "documentDescribes", "DESCRIBES")
          .forEach(
              (member, type) -> {
                element
                    .texts(member)
                    .forEach(
                        to ->
                            relationships.putIfAbsent(
                                new Relationship(id, type, to), element.line()));
                element.values().remove(member);
              });
      Fields columns = element.flat();
      columns.values().putAll(element.record("creationInfo").flat().values());
      if (element.has("versionInfo")) {
        columns.put("version", Scalar.text(element.text("versionInfo", "")));
      }
      element
          .records("checksums")
          .forEach(
              sum ->
                  columns.put(
                      sum.text("algorithm", "checksum"),
                      Scalar.text(sum.text("checksumValue", ""))));
      String purl =
          element.records("externalRefs").stream()
              .filter(reference -> reference.text("referenceType", "").endsWith("purl"))
              .map(reference -> reference.text("referenceLocator", ""))
              .findFirst()
              .orElse("");
      int node = graph.add(tag, id, columns.put("purl", Scalar.text(purl)));
      if (!purl.isEmpty()) {
        purls.put(node, purl);
      }
    }

    private void relate(Fields entry) {
      String from = entry.text("spdxElementId", "");
      String to = entry.text("relatedSpdxElement", "");
      String type =
          entry.text("relationshipType", "OTHER").toUpperCase(Locale.ROOT).replace('-', '_');
      if (!to.equals("NONE") && !to.equals("NOASSERTION")) {
        boolean pointsBack = type.endsWith("_OF") || OPPOSITES.containsKey(type);
        relationships.putIfAbsent(
            pointsBack
                ? new Relationship(to, OPPOSITES.getOrDefault(type, type), from)
                : new Relationship(from, type, to),
            entry.line());
      }
    }
  }
}
