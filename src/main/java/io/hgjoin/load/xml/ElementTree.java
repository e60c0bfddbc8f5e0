package io.hgjoin.load.xml;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.hgjoin.graph.GraphBuilder;
import io.hgjoin.graph.Limit;
import io.hgjoin.graph.TextBuffer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * Makes a node of every element, and an edge from each parent to each child.
 *
 * <p>All text goes to one buffer in document order, so an element's text is a slice of it.
 */
final class ElementTree {
  /** The most bytes inside an element that has text of its own, so that a String can hold them. */
  private static final int LONGEST_SLICE = 1 << 30;

  /** A document that has been read; its nodes run up to the next one's first. */
  record Document(String file, int firstNode, Declarations declarations) {}

  /** An element whose end has not come yet. One object serves each depth. */
  private static final class Open {
    int node;
    int row;
    int table;
    long textStart;
    boolean hasText;
    boolean hasChildren;
  }

  private final GraphBuilder graph;
  private final TextBuffer text = new TextBuffer();
  private final List<Document> documents = new ArrayList<>();
  private final Map<String, ElementTable> bySpelling = new HashMap<>();
  private final Map<String, ElementTable> byTag = new LinkedHashMap<>();
  private final List<ElementTable> byIndex = new ArrayList<>();
  private final Map<String, String> namespaces = new HashMap<>();
  private final UnaryOperator<String> expandedName = this::expandedName;
  private final IntArrayList parents = new IntArrayList();
  private final IntArrayList lines = new IntArrayList();
  private final List<Open> open = new ArrayList<>();
  private int depth;
  private int columnCount;

  /** The open elements from this depth on hold only white space so far. */
  private int firstBlank;

  /** Where the last character that is not white space ends. */
  private long textEnd;

  /** The characters since the last tag. */
  private long run;

  ElementTree(GraphBuilder graph) {
    this.graph = graph;
  }

  /** Reads from the root's start to its end. */
  void read(XmlDocument document, Declarations declarations) throws XMLStreamException {
    documents.add(new Document(document.input().name(), graph.nodeCount(), declarations));
    // A document of another dialect may have added nodes in between.
    parents.size(graph.nodeCount());
    lines.size(graph.nodeCount());
    XMLStreamReader2 parser = document.parser();
    start(document);
    while (depth > 0) {
      switch (parser.next()) {
        case START_ELEMENT -> start(document);
        case END_ELEMENT -> end();
        case CHARACTERS, CDATA, SPACE ->
            characters(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
        default -> {}
      }
    }
  }

  List<Document> documents() {
    return documents;
  }

  /** The place in {@link #documents} of a node's document. */
  int documentOf(int node) {
    int lo = 0;
    int hi = documents.size() - 1;
    while (lo < hi) {
      int middle = (lo + hi + 1) >>> 1;
      if (documents.get(middle).firstNode() <= node) {
        lo = middle;
      } else {
        hi = middle - 1;
      }
    }
    return lo;
  }

  String fileOf(int node) {
    return documents.get(documentOf(node)).file();
  }

  int lineOf(int node) {
    return lines.getInt(node);
  }

  /** The parent, or -1 for a root. */
  int parentOf(int node) {
    return parents.getInt(node);
  }

  String tagOf(int node) {
    return graph.tagOf(node).name();
  }

  List<Place> places() {
    return byTag.values().stream().flatMap(table -> table.places().stream()).toList();
  }

  boolean isPrefix(String prefix) {
    return namespaces.containsKey(prefix);
  }

  void finish() {
    byTag.values().forEach(ElementTable::finish);
  }

  private void start(XmlDocument document) {
    XMLStreamReader2 parser = document.parser();
    String name = parser.getLocalName();
    ElementTable table = bySpelling.get(name);
    if (table == null) {
      table = addTable(name);
    }
    int row = table.table().rowCount();
    int node = graph.addNode(table.table());
    lines.add(document.line());
    if (depth == 0) {
      parents.add(-1);
    } else {
      Open parent = open.get(depth - 1);
      parent.hasChildren = true;
      parents.add(parent.node);
      graph.addEdge(parent.node, node, table.edgeType());
    }
    if (depth == open.size()) {
      open.add(new Open());
    }
    Open element = open.get(depth++);
    element.node = node;
    element.row = row;
    element.table = table.table().index();
    element.hasText = false;
    element.hasChildren = false;
    run = 0;
    if (parser.getAttributeCount() > 0) {
      attributes(document, table, node, row);
    }
  }

  private void attributes(XmlDocument document, ElementTable table, int node, int row) {
    XMLStreamReader2 parser = document.parser();
    int count = parser.getAttributeCount();
    for (int i = 0; i < count; i++) {
      String name = parser.getAttributeLocalName(i);
      if (name.startsWith("xmlns:")) {
        namespaces.put(XmlRule.localName(name), parser.getAttributeValue(i));
      }
    }
    for (int i = 0; i < count; i++) {
      String name = parser.getAttributeLocalName(i);
      if (!name.startsWith("xmlns:") && !name.equals("xmlns")) {
        String value = parser.getAttributeValue(i);
        Limit.VALUE_SIZE.check(value.length());
        if (!parser.isAttributeSpecified(i)) {
          document.dtd().charge(value.length());
        }
        table.attribute(name, expandedName).add(node, row, value);
      }
    }
  }

  private void characters(char[] chars, int offset, int length) {
    run += length;
    Limit.VALUE_SIZE.check(run);
    int end = offset + length;
    int first = offset;
    while (first < end && chars[first] <= ' ') {
      first++;
    }
    long start = text.size();
    text.append(chars, offset, length);
    if (first < end) {
      int last = end;
      while (chars[last - 1] <= ' ') {
        last--;
      }
      // White space takes one byte a character.
      textEnd = text.size() - (end - last);
      while (firstBlank < depth) {
        open.get(firstBlank++).textStart = start + (first - offset);
      }
      open.get(depth - 1).hasText = true;
    }
  }

  private void end() {
    Open element = open.get(--depth);
    firstBlank = Math.min(firstBlank, depth);
    run = 0;
    if (!element.hasText) {
      return;
    }
    if (textEnd - element.textStart > LONGEST_SLICE) {
      throw Limit.VALUE_SIZE.exceeded();
    }
    int length = (int) (textEnd - element.textStart);
    ElementTable table = byIndex.get(element.table);
    table.texts().addSlice(element.node, element.row, element.textStart, length);
    if (depth > 0 && !element.hasChildren) {
      Open parent = open.get(depth - 1);
      byIndex.get(parent.table).addChildText(parent.row, table, element.textStart, length);
    }
  }

  private ElementTable addTable(String spelling) {
    ElementTable table =
        byTag.computeIfAbsent(
            XmlRule.localName(spelling),
            tag ->
                new ElementTable(graph, tag, text, () -> Limit.ALL_COLUMNS.check(++columnCount)));
    while (byIndex.size() <= table.table().index()) {
      byIndex.add(table);
    }
    byIndex.set(table.table().index(), table);
    bySpelling.put(spelling, table);
    return table;
  }

  private String expandedName(String attribute) {
    int colon = attribute.indexOf(':');
    String namespace = colon < 0 ? null : namespaces.get(attribute.substring(0, colon));
    return namespace == null ? attribute : "{" + namespace + "}" + attribute.substring(colon + 1);
  }
}
