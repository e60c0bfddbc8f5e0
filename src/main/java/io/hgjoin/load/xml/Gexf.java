package io.hgjoin.load.xml;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.xml.scan.XmlDocument;
import javax.xml.stream.XMLStreamException;

/** GEXF 1.1 to 1.3. Of a graph that changes over time, all that ever exists is read. */
final class Gexf implements Dialect {
  @Override
  public Format format() {
    return Format.GEXF;
  }

  @Override
  public boolean recognizes(String tag, String namespace) {
    return canRead(tag);
  }

  @Override
  public boolean canRead(String tag) {
    return tag.equals("gexf");
  }

  @Override
  public void read(XmlDocument document, XmlSource source) throws XMLStreamException {
    PropertyGraph graph = new PropertyGraph(document, source.loading());
    graph.declare(true, "@label", "label", ColumnType.VARCHAR, null);
    String edgeDefault = "undirected";
    boolean ofNodes = true;
    for (int depth = 1; depth > 0; ) {
      if (!document.nextTag()) {
        depth--;
        if (depth > 0 && (document.tag().equals("node") || document.tag().equals("edge"))) {
          graph.end();
        }
        continue;
      }
      depth++;
      switch (document.tag()) {
        case "graph" -> edgeDefault = document.attribute("defaultedgetype", edgeDefault);
        case "attributes" -> ofNodes = !document.attribute("class", "node").equals("edge");
        case "attribute" -> {
          readAttribute(document, graph, ofNodes);
          depth--;
        }
        case "node" -> graph.startNode("label", "pid", "start", "end");
        case "edge" -> {
          boolean isDirected = document.attribute("type", edgeDefault).equalsIgnoreCase("directed");
          graph.startEdge(isDirected, "id", "label", "weight", "kind", "start", "end");
        }
        case "attvalue" -> {
          // The drafts before 1.1 said "id" where later ones say "for".
          String key = document.attribute("for", document.attribute("id", ""));
          if (!graph.set(key, document.attribute("value", ""))) {
            graph.skipped("attribute '" + key + "' has several values here; the first is kept.");
          }
        }
        default -> {}
      }
    }
    graph.finish();
  }

  private static void readAttribute(XmlDocument document, PropertyGraph graph, boolean ofNodes)
      throws XMLStreamException {
    String id = document.attribute("id", "");
    String title = document.attribute("title", "");
    ColumnType type = Property.typeNamed(document.attribute("type", ""));
    graph.declare(ofNodes, id, title.isEmpty() ? id : title, type, document.childText("default"));
  }
}
