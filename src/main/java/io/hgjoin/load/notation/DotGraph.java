package io.hgjoin.load.notation;

import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One graph of a DOT file. Its nodes and edges wait for its end, as later statements change them.
 */
final class DotGraph {
  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** A graph or a subgraph: its nodes, and the defaults for those to come. */
  private record Scope(
      Set<String> members, Fields nodeDefaults, Fields edgeDefaults, Map<String, Scope> subgraphs) {
    Scope inner() {
      return new Scope(
          new LinkedHashSet<>(), copy(nodeDefaults, 0), copy(edgeDefaults, 0), new HashMap<>());
    }
  }

  /** One end of an edge statement. Only a single node has a port. */
  private record End(Collection<String> nodes, String port) {}

  private record Edge(String from, String to, Fields values) {}

  private final DotTokens tokens;
  private final KeyedGraph graph;
  private final Map<String, Fields> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Map<List<String>, Edge> byEnds = new HashMap<>();
  private boolean isStrict;
  private boolean isDirected;
  private long implied;

  DotGraph(DotTokens tokens, KeyedGraph graph) {
    this.tokens = tokens;
    this.graph = graph;
  }

  void read() {
    isStrict = tokens.skip("strict");
    isDirected = tokens.skip("digraph");
    if (!isDirected && !tokens.skip("graph")) {
      throw tokens.unexpected("'graph' or 'digraph'");
    }
    if (tokens.isId()) {
      tokens.id();
    }
    body(new Scope(new LinkedHashSet<>(), new Fields(0), new Fields(0), new HashMap<>()));
    tokens.skip(";");
    graph.declare(KeyedGraph.VERTEX);
    nodes.forEach(
        (id, values) -> {
          if ("\\N".equals(values.text("label"))) {
            values.put("label", Scalar.text(id));
          }
          graph.add(KeyedGraph.VERTEX, shown(id), values);
        });
    edges.forEach(edge -> graph.link(shown(edge.from), shown(edge.to), !isDirected, edge.values));
    graph.finish("node", "edge");
  }

  private void body(Scope scope) {
    tokens.expect("{");
    tokens.cursor().descend();
    while (!tokens.skip("}")) {
      if (tokens.skip("node")) {
        scope.nodeDefaults.values().putAll(attributes().values());
      } else if (tokens.skip("edge")) {
        scope.edgeDefaults.values().putAll(attributes().values());
      } else if (tokens.skip("graph")) {
        attributes();
      } else if (!tokens.skip(";")) {
        statement(scope);
      }
    }
    tokens.cursor().ascend();
  }

  private void statement(Scope scope) {
    long line = tokens.cursor().line();
    String first = tokens.isId() ? tokens.id() : null;
    if (first != null && tokens.skip("=")) {
      tokens.id();
      return;
    }
    List<End> ends = new ArrayList<>(List.of(end(scope, first)));
    while (tokens.skip(isDirected ? "->" : "--")) {
      ends.add(end(scope, tokens.isId() ? tokens.id() : null));
    }
    if (tokens.is("->") || tokens.is("--")) {
      throw tokens.unexpected(
          isDirected ? "'->', as this is a digraph," : "'--', as this is no digraph,");
    }
    Fields given = attributes();
    if (ends.size() == 1 && first != null) {
      ends.get(0).nodes.forEach(id -> node(id, scope).values().putAll(given.values()));
    }
    for (int i = 1; i < ends.size(); i++) {
      join(ends.get(i - 1), ends.get(i), copy(scope.edgeDefaults, line), given);
    }
  }

  private void join(End tail, End head, Fields defaults, Fields given) {
    implied +=
        Math.max(
            0,
            (long) tail.nodes.size() * head.nodes.size() - tail.nodes.size() - head.nodes.size());
    SourceLimit.IMPLIED.check(implied);
    for (String from : tail.nodes) {
      for (String to : head.nodes) {
        Edge edge = new Edge(from, to, copy(defaults, defaults.line()));
        List<String> ends =
            isDirected || from.compareTo(to) < 0 ? List.of(from, to) : List.of(to, from);
        Edge known = isStrict ? byEnds.putIfAbsent(ends, edge) : null;
        if (known == null) {
          edges.add(edge);
        }
        Fields values = (known == null ? edge : known).values;
        if (!(tail.port + head.port).isEmpty()) {
          values.put("tailport", Scalar.text(tail.port)).put("headport", Scalar.text(head.port));
        }
        values.values().putAll(given.values());
      }
    }
  }

  /** A list of nodes that starts with this id, or with none a subgraph. */
  private End end(Scope scope, @Nullable String first) {
    if (first == null) {
      return new End(subgraph(scope), "");
    }
    List<String> ids = new ArrayList<>();
    StringJoiner port = new StringJoiner(":");
    for (String id = first; id != null; id = tokens.skip(",") ? tokens.id() : null) {
      node(id, scope);
      ids.add(id);
      while (tokens.skip(":")) {
        port.add(tokens.id());
      }
    }
    return new End(ids, ids.size() == 1 ? port.toString() : "");
  }

  private Set<String> subgraph(Scope outer) {
    if (!tokens.is("subgraph") && !tokens.is("{")) {
      throw tokens.unexpected("a name, a subgraph or '}'");
    }
    String name = tokens.skip("subgraph") && tokens.isId() ? tokens.id() : "";
    Scope scope =
        name.isEmpty()
            ? outer.inner()
            : outer.subgraphs.computeIfAbsent(name, key -> outer.inner());
    if (name.isEmpty() || tokens.is("{")) {
      body(scope);
    }
    for (String id : scope.members) {
      Fields values = node(id, outer);
      if (name.startsWith("cluster")) {
        values.values().putIfAbsent("cluster", Scalar.text(name));
      }
    }
    return scope.members;
  }

  /** Puts a node in a scope. A new one takes the defaults that hold there. */
  private Fields node(String id, Scope scope) {
    scope.members.add(id);
    return nodes.computeIfAbsent(id, key -> copy(scope.nodeDefaults, tokens.cursor().line()));
  }

  private Fields attributes() {
    Fields values = new Fields(0);
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        String name = tokens.id();
        String value = tokens.skip("=") ? tokens.id() : "true";
        // DOT's quotes say nothing of a value's type.
        values.put(
            name, NUMBER.matcher(value).matches() ? Scalar.untyped(value) : Scalar.text(value));
        SourceLimit.COLUMNS.check(values.values().size());
        if (!tokens.skip(",")) {
          tokens.skip(";");
        }
      }
    }
    return values;
  }

  /** The empty name is a name in DOT, and often marks an automaton's start. */
  private static String shown(String id) {
    return id.isEmpty() ? "\"\"" : id;
  }

  private static Fields copy(Fields fields, long line) {
    return new Fields(line, new LinkedHashMap<>(fields.values()));
  }
}
