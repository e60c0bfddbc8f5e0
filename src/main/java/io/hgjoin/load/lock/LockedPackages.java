package io.hgjoin.load.lock;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The entries of one lock file, and the edges between them. */
final class LockedPackages {
  /** One entry, with all that the file says of it. */
  record Entry(int node, String name, String version, Fields fields) {}

  private final KeyedGraph graph;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, List<Entry>> byName = new HashMap<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private final Set<String> linked = new HashSet<>();

  LockedPackages(Input file, Loading loading, Format format) {
    loading.reportFormat(format);
    graph = new KeyedGraph(file, loading);
    graph.declare("package", "name", "version");
  }

  /** Adds an entry as {@code name@version}; further copies of that get {@code #2} and so on. */
  Entry add(String name, Fields fields) {
    String version = fields.text("version", "");
    String id = version.isEmpty() ? name : name + "@" + version;
    int copy = copies.merge(id, 1, Integer::sum);
    Fields columns = fields.flat().put("name", Scalar.text(name));
    columns.values().remove("dependencies");
    Entry entry =
        new Entry(
            graph.add("package", copy == 1 ? id : id + "#" + copy, columns), name, version, fields);
    entries.add(entry);
    byName.computeIfAbsent(normal(name), key -> new ArrayList<>()).add(entry);
    return entry;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The entries with a name, as Python compares names: in any case, with any punctuation. */
  List<Entry> named(String name) {
    return byName.getOrDefault(normal(name), List.of());
  }

  /** Adds an edge to each target, once for each type. With none, the dependency is a problem. */
  void link(Entry from, String wanted, List<Entry> targets, String type) {
    if (targets.isEmpty()) {
      graph.dangling(
          from.fields.line(),
          ProblemLog.quote(from.name)
              + " needs "
              + ProblemLog.quote(wanted)
              + ", which has no entry.");
    }
    for (Entry target : targets) {
      if (linked.add(from.node + " " + target.node + " " + type)) {
        graph.link(from.node, target.node, type);
      }
    }
  }

  void finish() {
    graph.finish("name@version", "dependencies");
  }

  private static String normal(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]+", "-");
  }
}
