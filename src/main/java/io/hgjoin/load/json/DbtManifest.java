package io.hgjoin.load.json;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.JsonScanner;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** dbt's {@code manifest.json}: the resources of its lineage graph, each leading to its parents. */
public final class DbtManifest implements FormatReader {
  private static final Set<String> RESOURCES =
      Set.of(
          "nodes",
          "sources",
          "exposures",
          "metrics",
          "semantic_models",
          "saved_queries",
          "unit_tests",
          "functions");

  @Override
  public List<Format> formats() {
    return List.of(Format.DBT);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasMember("parent_map")
        || (head.hasMember("metadata") && head.text().contains("getdbt.com/dbt/manifest/"));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.DBT);
    loading.hint(
        "Macros, docs and disabled resources are no part of dbt's lineage, and were left out");
    KeyedGraph graph = new KeyedGraph(file, loading);
    List.of("model", "source", "test").forEach(tag -> graph.declare(tag, "name"));
    JsonScanner.read(
        file,
        json ->
            json.members(
                section -> {
                  if (RESOURCES.contains(section)) {
                    json.members(id -> add(graph, id, json.record()));
                  } else {
                    json.skip();
                  }
                }));
    graph.finish("unique_id", "depends_on.nodes");
  }

  private static void add(KeyedGraph graph, String id, Fields resource) {
    Fields columns = resource.flat();
    columns.put("materialized", Scalar.text(resource.record("config").text("materialized", "")));
    graph.add(resource.text("resource_type", "resource"), id, columns);
    for (String parent : new LinkedHashSet<>(resource.record("depends_on").texts("nodes"))) {
      graph.link(id, parent, "dependsOn", resource.line());
    }
  }
}
