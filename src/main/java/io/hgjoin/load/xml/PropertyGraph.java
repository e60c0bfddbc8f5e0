package io.hgjoin.load.xml;

import static io.hgjoin.load.sink.KeyTable.NONE;
import static java.util.Objects.requireNonNull;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.NodeLabels;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One document whose {@code node} and {@code edge} elements are the graph, as in GraphML and GEXF.
 * An element waits until its outermost one ends, since its label may come last.
 */
final class PropertyGraph {
  /** A node or an edge, with its values by key. */
  private record Element(
      boolean isNode, int line, List<String> ids, boolean isDirected, Map<String, String> values) {}

  /** A column, and the name that the document gave it. */
  private record Declared(String name, Property property) {}

  private final XmlDocument document;
  private final Loading loading;
  private final GraphBuilder graph;
  private final Keys nodeKeys = new Keys(Property.OF_NODES, List.of("labelV", "labels"));
  private final Keys edgeKeys = new Keys(Property.OF_EDGES, List.of("labelE", "label"));
  private final KeyTable ids = new KeyTable();
  private final Deque<Element> open = new ArrayDeque<>();
  private final List<Element> waiting = new ArrayList<>();
  private final List<Element> earlyEdges = new ArrayList<>();
  private long nodeCount;
  private long idCount;
  private long edgeCount;
  private long resolvedCount;

  PropertyGraph(XmlDocument document, Loading loading) {
    this.document = document;
    this.loading = loading;
    graph = loading.graph();
  }

  /** Declares a column of the nodes or of the edges. */
  void declare(
      boolean ofNodes,
      String key,
      String name,
      @Nullable ColumnType type,
      @Nullable String defaultValue) {
    (ofNodes ? nodeKeys : edgeKeys).declare(key, name, type, defaultValue);
  }

  /** Starts the current element as a node; those of the named attributes that it has are values. */
  void startNode(String... attributes) {
    start(true, List.of(id("id")), true, attributes);
  }

  /** Starts the current element as an edge, with attributes as {@link #startNode} takes them. */
  void startEdge(boolean isDirected, String... attributes) {
    Boolean undirected = loading.options().undirected();
    boolean isOneWay = undirected == null ? isDirected : !undirected;
    start(false, List.of(id("source"), id("target")), isOneWay, attributes);
  }

  /** Gives the innermost open element a value, unless it has one; false if it had another. */
  boolean set(String key, String value) {
    String before = open.isEmpty() ? null : open.peek().values().putIfAbsent(key, value);
    return before == null || before.equals(value);
  }

  void end() {
    open.pop();
    if (open.isEmpty()) {
      for (Element element : waiting) {
        if (element.isNode()) {
          addNode(element);
        } else if (element.ids().stream().allMatch(id -> ids.get(id) != NONE)) {
          addEdge(element);
        } else {
          earlyEdges.add(element);
        }
      }
      waiting.clear();
    }
  }

  void skipped(String message) {
    note(ProblemLog.Kind.SKIPPED, document.line(), message);
  }

  /** Adds the edges that came before their nodes. */
  void finish() {
    earlyEdges.forEach(this::addEdge);
    if (nodeCount == 0) {
      nodeKeys.columnsOf(graph.tag("vertex"));
    }
    loading.reportIds("node@id", "dialect", nodeCount, idCount);
    loading.reportReferences("edge@source -> edge@target", "dialect", edgeCount, resolvedCount);
  }

  private void start(boolean isNode, List<String> names, boolean isDirected, String[] attributes) {
    Element element =
        new Element(isNode, document.line(), names, isDirected, new LinkedHashMap<>());
    open.push(element);
    waiting.add(element);
    for (String attribute : attributes) {
      String value = document.attribute(attribute);
      if (value != null) {
        element.values().put("@" + attribute, value);
      }
    }
  }

  private String id(String attribute) {
    return document.attribute(attribute, "").trim();
  }

  private void addNode(Element element) {
    Map<String, String> values = nodeKeys.complete(element);
    boolean isOneLabel = nodeKeys.hasValue(values, "labelV");
    String label = nodeKeys.takeLabel(values);
    List<String> labels =
        label == null
            ? List.of()
            : isOneLabel ? List.of(label.split("::", -1)) : NodeLabels.split(label);
    TableBuilder tag =
        graph.tag(labels.isEmpty() || labels.get(0).isEmpty() ? "vertex" : labels.get(0));
    int node = graph.addNode(tag);
    int row = graph.rowOf(node);
    String id = element.ids().get(0);
    nodeKeys.write(tag, row, values, element.line());
    if (!labels.isEmpty() && (!isOneLabel || labels.size() > 1)) {
      NodeLabels.COLUMN.writer(tag, loading).column().add(row, String.join(";", labels));
    }
    nodeCount++;
    if (id.isEmpty()) {
      note(ProblemLog.Kind.MISSING_ID, element.line(), "the node has no id.");
      return;
    }
    tag.column("id").add(row, id);
    if (ids.claim(id, node) == NONE) {
      graph.setId(node, id);
      idCount++;
    } else {
      String message = "id " + ProblemLog.quote(id) + " is repeated; the first node keeps it.";
      note(ProblemLog.Kind.REPEATED_ID, element.line(), message);
    }
  }

  private void addEdge(Element element) {
    edgeCount++;
    int source = endpoint(element, 0, "source");
    int target = endpoint(element, 1, "target");
    if (source == NONE || target == NONE) {
      return;
    }
    resolvedCount++;
    Map<String, String> values = edgeKeys.complete(element);
    String label = edgeKeys.takeLabel(values);
    int type = graph.edgeType(label == null ? "edge" : label);
    edgeKeys.write(graph.edges(), graph.addEdge(source, target, type), values, element.line());
    if (!element.isDirected() && source != target) {
      edgeKeys.write(graph.edges(), graph.addEdge(target, source, type), values, element.line());
    }
  }

  private int endpoint(Element edge, int end, String attribute) {
    String id = edge.ids().get(end);
    int node = ids.get(id);
    if (id.isEmpty()) {
      note(ProblemLog.Kind.NULL_ENDPOINT, edge.line(), "the edge has no " + attribute + ".");
    } else if (node == NONE) {
      String message = attribute + "=" + ProblemLog.quote(id) + " names no node.";
      note(ProblemLog.Kind.DANGLING_EDGE, edge.line(), message);
    }
    return node;
  }

  private void note(ProblemLog.Kind kind, int line, String message) {
    loading.problems().add(kind, document.input().name(), line, () -> message);
  }

  /** The columns of the nodes, or of the edges. A key {@code @name} stands for an attribute. */
  private final class Keys {
    private final Set<String> reserved;
    private final List<String> labelNames;
    private final Map<String, Declared> byKey = new LinkedHashMap<>();
    private final Map<String, String> defaults = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> columnNames = new HashMap<>();
    private final Map<String, Map<String, Property.Writer>> writers = new HashMap<>();

    Keys(Set<String> reserved, List<String> labelNames) {
      this.reserved = reserved;
      this.labelNames = labelNames;
    }

    void declare(String key, String name, @Nullable ColumnType type, @Nullable String value) {
      if (!byKey.containsKey(key)) {
        SourceLimit.COLUMNS.check(byKey.size() + 1L);
        // NetworkX declares a key for each type that an attribute's values have.
        String shared = key.startsWith("@") ? null : columnNames.get(name);
        Property property =
            shared != null
                ? new Property(shared, type)
                : new Property(name, type).distinct(reserved, taken);
        if (!key.startsWith("@")) {
          columnNames.put(name, property.name());
        }
        byKey.put(key, new Declared(name, property));
        if (value != null) {
          defaults.put(key, value);
        }
      }
    }

    /** The element's values with the defaults. A key that was not declared names its column. */
    Map<String, String> complete(Element element) {
      Map<String, String> values = element.values();
      for (String key : values.keySet()) {
        declare(key, key.length() > 1 && key.startsWith("@") ? key.substring(1) : key, null, null);
      }
      if (columnNames.size() < byKey.size()) {
        noteClashes(element);
      }
      defaults.forEach(values::putIfAbsent);
      return values;
    }

    private void noteClashes(Element element) {
      Map<String, String> byColumn = new HashMap<>();
      element
          .values()
          .forEach(
              (key, value) -> {
                String column = requireNonNull(byKey.get(key)).property().name();
                String before = value.isEmpty() ? null : byColumn.putIfAbsent(column, value);
                if (before != null && !before.equals(value)) {
                  note(
                      ProblemLog.Kind.SKIPPED,
                      element.line(),
                      "'" + column + "' has several values here; the first is kept.");
                }
              });
    }

    boolean hasValue(Map<String, String> values, String name) {
      return values.entrySet().stream()
          .anyMatch(value -> isNamed(value.getKey(), name) && !value.getValue().isBlank());
    }

    /** Removes the label from the values, and returns it; null if there is none. */
    @Nullable String takeLabel(Map<String, String> values) {
      for (String name : labelNames) {
        for (Map.Entry<String, String> value : values.entrySet()) {
          String label = value.getValue();
          if (isNamed(value.getKey(), name) && !label.isBlank()) {
            values
                .entrySet()
                .removeIf(e -> isNamed(e.getKey(), name) && e.getValue().equals(label));
            return label.strip();
          }
        }
      }
      return null;
    }

    void write(TableBuilder table, int row, Map<String, String> values, int line) {
      Map<String, Property.Writer> columns = columnsOf(table);
      values.forEach(
          (key, value) -> {
            Declared declared = byKey.get(key);
            if (declared != null && !value.isEmpty()) {
              columns
                  .computeIfAbsent(key, k -> declared.property().writer(table, loading))
                  .set(row, value, document.input().name(), line);
            }
          });
    }

    /** Every tag has every declared column, whether or not its nodes use it. */
    Map<String, Property.Writer> columnsOf(TableBuilder table) {
      Map<String, Property.Writer> columns = writers.get(table.name());
      if (columns == null) {
        columns = new HashMap<>();
        writers.put(table.name(), columns);
        if (reserved.contains("id")) {
          table.column("id").markAsId();
        }
        for (Map.Entry<String, Declared> key : byKey.entrySet()) {
          if (!labelNames.contains(key.getValue().name())) {
            columns.put(key.getKey(), key.getValue().property().writer(table, loading));
          }
        }
      }
      return columns;
    }

    private boolean isNamed(String key, String name) {
      Declared declared = byKey.get(key);
      return declared != null && declared.name().equals(name);
    }
  }
}
