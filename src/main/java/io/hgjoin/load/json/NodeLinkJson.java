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
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object with {@code nodes} and {@code links} or {@code edges}, as NetworkX, D3, vis.js and
 * graphology write it. The nodes and the direction may come last, so the edges take a second pass.
 */
public final class NodeLinkJson implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.NODE_LINK);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasMember("nodes") && (head.hasMember("links") || head.hasMember("edges"));
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.NODE_LINK);
    KeyedGraph graph = new KeyedGraph(file, loading);
    graph.declare(KeyedGraph.VERTEX);
    Fields settings = new Fields(1);
    List<String> ids = new ArrayList<>();
    JsonScanner.scan(
        file,
        json ->
            json.members(
                name -> {
                  switch (name) {
                    case "nodes" -> json.items(item -> ids.add(addNode(graph, item, ids.size())));
                    case "directed", "options" -> json.putInto(settings, name);
                    default -> json.skip();
                  }
                }));
    boolean isUndirected =
        settings.text("directed", "").matches("false|0")
            || settings.record("options").text("type", "").equals("undirected");
    // D3 and early NetworkX name a node by its place in the list.
    List<String> byPlace =
        ids.stream().allMatch(id -> KeyTable.number(id) == KeyTable.NONE) ? ids : List.of();
    JsonScanner.read(
        file,
        json ->
            json.members(
                name -> {
                  if (name.equals("links") || name.equals("edges")) {
                    json.records(edge -> addEdge(graph, unwrap(edge), byPlace, isUndirected));
                  } else {
                    json.skip();
                  }
                }));
    graph.finish("nodes: id", "links: source -> target");
  }

  private static String addNode(KeyedGraph graph, JsonScanner json, int place) throws IOException {
    Object value = json.value();
    Fields node = value instanceof Fields fields ? unwrap(fields) : new Fields(json.line());
    if (value instanceof Scalar) {
      node.put("id", value);
    }
    if (!node.has("id")
        && Stream.of("table", "file", "query").anyMatch(node::has)
        && !node.has("name")) {
      throw json.error(
          "this looks like a graph definition. If it is one, end its name in .graph.json.");
    }
    String id =
        requireNonNullElse(node.take("id", "key"), node.text("name", Integer.toString(place)));
    graph.add(KeyedGraph.VERTEX, id, node);
    return id;
  }

  private static void addEdge(
      KeyedGraph graph, Fields edge, List<String> byPlace, boolean isUndirected) {
    String from = end(edge, byPlace, "source", "from");
    String to = end(edge, byPlace, "target", "to");
    if (from == null || to == null) {
      graph.note(
          ProblemLog.Kind.NULL_ENDPOINT,
          edge.line(),
          "the edge has no " + (from == null ? "source." : "target."));
    } else {
      graph.link(from, to, isUndirected || edge.isTrue("undirected"), edge);
    }
  }

  private static @Nullable String end(
      Fields edge, List<String> byPlace, String name, String otherName) {
    // A D3 simulation replaces each end with its node.
    String inner = edge.record(name).text("id");
    String id = edge.take(name, otherName);
    long place = id == null ? KeyTable.NONE : KeyTable.number(id);
    return inner != null
        ? inner
        : place >= 0 && place < byPlace.size() ? byPlace.get((int) place) : id;
  }

  /** Cytoscape and graphology keep the attributes in an object of their own. */
  private static Fields unwrap(Fields item) {
    for (String wrapper : List.of("data", "attributes")) {
      if (item.values().get(wrapper) instanceof Fields inner
          && !(item.has("id") && wrapper.equals("data"))) {
        item.values().remove(wrapper);
        inner.values().forEach(item.values()::putIfAbsent);
      }
    }
    return item;
  }
}
