package io.hgjoin.load.xml.tree;

import io.hgjoin.array.IntPile;
import io.hgjoin.array.TextBuffer;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Pipe;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.load.xml.tree.ElementScanner.Tags;
import io.hgjoin.resource.SourceLimit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Makes a node of every element, and an edge from each parent to each child. */
public final class ElementTree {
  /** A document that has been read; its nodes run up to the next one's first. */
  public record Document(String file, int firstNode, Declarations declarations) {}

  /** An element whose end has not come yet. One object serves each depth. */
  private static final class Open {
    int node;
    int row;
    int table;
    boolean hasChildren;
  }

  private final GraphBuilder graph;
  private final int threads;
  private final TextBuffer text = new TextBuffer();
  private final List<Document> documents = new ArrayList<>();
  private final Map<String, ElementTable> bySpelling = new HashMap<>();
  private final Map<String, ElementTable> byTag = new LinkedHashMap<>();
  private final List<ElementTable> byIndex = new ArrayList<>();
  private final Map<String, String> namespaces = new HashMap<>();
  private final UnaryOperator<String> expandedName = this::expandedName;
  private final IntPile parents = new IntPile();
  private final IntPile lines = new IntPile();
  private final List<Open> open = new ArrayList<>();
  private int depth;
  private int columnCount;

  public ElementTree(GraphBuilder graph, int threads) {
    this.graph = graph;
    this.threads = threads;
  }

  /** Reads from the root's start to its end. */
  public void read(XmlDocument document, Declarations declarations) throws XMLStreamException {
    begin(document.input(), declarations);
    try (Pipe<Tags> relay = new Pipe<>(threads, Tags::new, this::add)) {
      new ElementScanner(document, text).scan(relay);
    }
  }

  /** Takes a document's elements from another parser than XML's. */
  public void read(Input file, Declarations declarations, Consumer<ElementFeed> elements) {
    begin(file, declarations);
    try (Pipe<Tags> relay = new Pipe<>(threads, Tags::new, this::add)) {
      ElementFeed feed = new ElementFeed(relay, text);
      elements.accept(feed);
      feed.finish();
    }
  }

  private void begin(Input file, Declarations declarations) {
    documents.add(new Document(file.name(), graph.nodeCount(), declarations));
    // A document of another dialect may have added nodes in between.
    while (parents.size() < graph.nodeCount()) {
      parents.add(-1);
      lines.add(0);
    }
  }

  /** One more than the last element's node. */
  public int size() {
    return (int) parents.size();
  }

  /**
   * Goes through an attribute's values, or the texts, of one tag or of all. Blanks are left out.
   */
  public void forEachValue(
      @Nullable String tag, @Nullable String attribute, BiConsumer<Integer, String> action) {
    for (Place place : places()) {
      if ((tag == null || tag.equals(place.tag()))
          && Objects.equals(attribute, place.attribute())) {
        for (int entry = 0; entry < place.size(); entry++) {
          String value = place.value(entry);
          if (!value.isEmpty()) {
            action.accept(place.node(entry), value);
          }
        }
      }
    }
  }

  public List<Document> documents() {
    return documents;
  }

  /** The place in {@link #documents} of a node's document. */
  public int documentOf(int node) {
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

  public String fileOf(int node) {
    return documents.get(documentOf(node)).file();
  }

  public int lineOf(int node) {
    return lines.get(node);
  }

  /** The parent, or -1 for a root. */
  public int parentOf(int node) {
    return parents.get(node);
  }

  public String tagOf(int node) {
    return graph.tagOf(node).name();
  }

  public List<Place> places() {
    return byTag.values().stream().flatMap(table -> table.places().stream()).toList();
  }

  public boolean isPrefix(String prefix) {
    return namespaces.containsKey(prefix);
  }

  public void finish() {
    byTag.values().forEach(ElementTable::finish);
  }

  private void add(Tags tags) {
    long[] numbers = tags.numbers.elements();
    int word = 0;
    int line = 0;
    try {
      for (int i = 0; i < tags.numbers.size(); i += 2) {
        if (numbers[i] < 0) {
          end(~numbers[i], (int) ~numbers[i + 1]);
        } else if (numbers[i + 1] == ElementFeed.LATE_ATTRIBUTE) {
          attributes(tags.words, word, word + 2);
          word += 2;
        } else {
          line = (int) numbers[i];
          start(tags.words.get(word++), line);
          if (numbers[i + 1] > 0) {
            attributes(tags.words, word, word + 2 * (int) numbers[i + 1]);
            word += 2 * (int) numbers[i + 1];
          }
        }
      }
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(fileOf(graph.nodeCount()), line, String.valueOf(e.getMessage()));
    }
    tags.numbers.clear();
    tags.words.clear();
  }

  private void start(String name, int line) {
    ElementTable table = bySpelling.get(name);
    if (table == null) {
      table = addTable(name);
    }
    int row = table.table().rowCount();
    int node = graph.addNode(table.table());
    lines.add(line);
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
    element.hasChildren = false;
  }

  private void attributes(List<String> words, int from, int to) {
    for (int i = from; i < to; i += 2) {
      if (words.get(i).startsWith("xmlns:")) {
        namespaces.put(XmlRule.localName(words.get(i)), words.get(i + 1));
      }
    }
    Open element = open.get(depth - 1);
    ElementTable table = byIndex.get(element.table);
    for (int i = from; i < to; i += 2) {
      String name = words.get(i);
      if (!name.startsWith("xmlns:") && !name.equals("xmlns")) {
        table.attribute(name, expandedName).add(element.node, element.row, words.get(i + 1));
      }
    }
  }

  private void end(long textStart, int length) {
    Open element = open.get(--depth);
    if (length == 0) {
      return;
    }
    ElementTable table = byIndex.get(element.table);
    table.texts().addSlice(element.node, element.row, textStart, length);
    if (depth > 0 && !element.hasChildren) {
      Open parent = open.get(depth - 1);
      byIndex.get(parent.table).addChildText(parent.row, table, textStart, length);
    }
  }

  private ElementTable addTable(String spelling) {
    ElementTable table =
        byTag.computeIfAbsent(
            XmlRule.localName(spelling),
            tag ->
                new ElementTable(
                    graph, tag, text, () -> SourceLimit.ALL_COLUMNS.check(++columnCount)));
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
