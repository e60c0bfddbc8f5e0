package io.hgjoin.load;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Problem;
import io.hgjoin.graph.Tag;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A loaded graph, in forms that are easy to assert on. */
record Loaded(Graph graph) {
  /** Loads with options written as {@code key=value}. */
  static Loaded from(Path source, String... options) {
    Map<String, String> values = new HashMap<>();
    for (String option : options) {
      String[] parts = option.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    return new Loaded(Loader.load(source, LoadOptions.parse(values), 2, LoadProgress.NONE));
  }

  static Path write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path folder, String name, byte[] bytes) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each edge as {@code source type target}, where a node is its id, or else its tag. */
  List<String> edges() {
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        String type = graph.edgeTypeNames().get(graph.edgeTypes().get(e));
        edges.add(name(node) + " " + type + " " + name(graph.edgeTargets().get(e)));
      }
    }
    return edges;
  }

  /** The edges that are not XML's nesting. */
  List<String> references() {
    return edges().stream().filter(e -> e.matches(".* (@\\S+|text\\(\\)|dependsOn) .*")).toList();
  }

  /** Each node as {@code tag:id}. */
  List<String> nodes() {
    return IntStream.range(0, graph.nodeCount())
        .mapToObj(node -> tagName(node) + ":" + graph.idColumn().get(node))
        .toList();
  }

  /** A tag's columns as {@code name TYPE}; the tag {@code edges} stands for the edges. */
  List<String> columns(String tag) {
    return columnsOf(tag).stream().map(c -> c.name() + " " + c.type()).toList();
  }

  List<Object> values(String tag, String column) {
    Column found =
        columnsOf(tag).stream().filter(c -> c.name().equals(column)).findFirst().orElseThrow();
    return IntStream.range(0, found.size()).mapToObj(found::get).toList();
  }

  /** Each problem as {@code line: message}. */
  List<String> problems() {
    return graph.problems().stream().map((Problem p) -> p.line() + ": " + p.message()).toList();
  }

  /** Each rule that makes edges, as {@code place origin resolved/values}. */
  List<String> rules() {
    return graph.report().references().stream()
        .map(r -> r.place() + " " + r.origin() + " " + r.resolved() + "/" + r.values())
        .toList();
  }

  /** All that a query could see, for comparing two loads. */
  List<Object> everything() {
    List<Object> all = new ArrayList<>(List.of(nodes(), edges()));
    List<String> tables = new ArrayList<>(List.of("edges"));
    graph.tags().forEach(tag -> tables.add(tag.name()));
    for (String table : tables) {
      all.add(columns(table));
      columnsOf(table).forEach(column -> all.add(values(table, column.name())));
    }
    return all;
  }

  private List<Column> columnsOf(String tag) {
    return graph.tags().stream()
        .filter(t -> t.name().equals(tag))
        .findFirst()
        .map(Tag::columns)
        .orElseGet(() -> tag.equals("edges") ? graph.edgeColumns() : List.of());
  }

  private String name(int node) {
    Object id = graph.idColumn().get(node);
    return id == null ? tagName(node) : id.toString();
  }

  private String tagName(int node) {
    return graph.tags().get(graph.tagOf().get(node)).name();
  }
}
