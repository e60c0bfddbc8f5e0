package io.hgjoin.load.xml;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.xml.scan.XmlDocument;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** GraphML, with nested graphs, and with the labels that TinkerPop, Neo4j and yEd write. */
final class GraphMl implements Dialect {
  /** The root, a graph, a node or an edge whose end has not come. All else is read at once. */
  private record Open(boolean isNodeOrEdge, boolean directsEdges) {}

  @Override
  public Format format() {
    return Format.GRAPHML;
  }

  @Override
  public boolean recognizes(String tag, String namespace) {
    return canRead(tag);
  }

  @Override
  public boolean canRead(String tag) {
    return tag.equals("graphml");
  }

  @Override
  public void read(XmlDocument document, XmlSource source) throws XMLStreamException {
    PropertyGraph graph = new PropertyGraph(document, source.loading());
    Set<String> drawings = new HashSet<>();
    Deque<Open> open = new ArrayDeque<>(List.of(new Open(false, true)));
    while (!open.isEmpty()) {
      if (!document.nextTag()) {
        if (open.pop().isNodeOrEdge()) {
          graph.end();
        }
        continue;
      }
      boolean inherited = open.element().directsEdges();
      switch (document.tag()) {
        case "graph" -> {
          String edges = document.attribute("edgedefault", inherited ? "directed" : "undirected");
          open.push(new Open(false, !edges.trim().equalsIgnoreCase("undirected")));
        }
        case "node" -> {
          open.push(new Open(true, inherited));
          graph.startNode("labels");
        }
        case "edge" -> {
          open.push(new Open(true, inherited));
          String directed = document.attribute("directed", String.valueOf(inherited)).trim();
          graph.startEdge(directed.equalsIgnoreCase("true") || directed.equals("1"), "id", "label");
        }
        case "key" -> readKey(document, graph, drawings);
        case "data" -> {
          if (open.element().isNodeOrEdge()) {
            readData(document, graph, drawings);
          } else {
            document.skip();
          }
        }
        case "hyperedge", "locator" -> {
          graph.skipped("a " + document.tag() + " was skipped: only edge elements make edges.");
          document.skip();
        }
        default -> document.skip();
      }
    }
    graph.finish();
  }

  private static void readKey(XmlDocument document, PropertyGraph graph, Set<String> drawings)
      throws XMLStreamException {
    String id = document.attribute("id", "");
    String domain = document.attribute("for", "all");
    String name = document.attribute("attr.name", "");
    boolean isDrawing = name.isEmpty() && document.attribute("yfiles.type") != null;
    ColumnType type =
        document.attribute("attr.list") != null
            ? ColumnType.VARCHAR
            : Property.typeNamed(document.attribute("attr.type", ""));
    String defaultValue = document.childText("default");
    if (isDrawing) {
      drawings.add(id);
      return;
    }
    for (String kind : new String[] {"node", "edge"}) {
      if (domain.equals(kind) || domain.equals("all")) {
        graph.declare(kind.equals("node"), id, name.isEmpty() ? id : name, type, defaultValue);
      }
    }
  }

  private static void readData(XmlDocument document, PropertyGraph graph, Set<String> drawings)
      throws XMLStreamException {
    String key = document.attribute("key", "");
    if (!drawings.contains(key)) {
      if (!graph.set(key, document.text())) {
        graph.skipped("key '" + key + "' has several values here; the first is kept.");
      }
      return;
    }
    // Of a yEd drawing, only the caption is data.
    for (int depth = 1; depth > 0; ) {
      if (!document.nextTag()) {
        depth--;
      } else if (document.tag().equals("NodeLabel")) {
        graph.set("@label", document.text());
      } else if (document.tag().equals("EdgeLabel")) {
        graph.set("@caption", document.text());
      } else {
        depth++;
      }
    }
  }
}
