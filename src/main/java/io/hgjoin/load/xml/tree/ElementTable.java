package io.hgjoin.load.xml.tree;

import io.hgjoin.array.TextBuffer;
import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.objects.Reference2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One tag's columns while documents are read. They get their names when all are known. */
final class ElementTable {
  private final GraphBuilder graph;
  private final TableBuilder table;
  private final TextBuffer text;
  private final Runnable onNewColumn;
  private final Place texts;
  private final Map<String, Place> bySpelling = new HashMap<>();
  private final Map<String, Place> attributes = new LinkedHashMap<>();
  private final Map<String, Integer> localNames = new HashMap<>();
  private final Map<ElementTable, ColumnBuilder> children =
      new Reference2ObjectLinkedOpenHashMap<>(4);
  private int edgeType = -1;

  ElementTable(GraphBuilder graph, String name, TextBuffer text, Runnable onNewColumn) {
    this.graph = graph;
    this.text = text;
    this.onNewColumn = onNewColumn;
    table = graph.tag(name);
    texts = new Place(this, null, new ColumnBuilder(text));
  }

  String name() {
    return table.name();
  }

  TableBuilder table() {
    return table;
  }

  Place texts() {
    return texts;
  }

  /** The type of the edge from a parent. */
  int edgeType() {
    if (edgeType < 0) {
      edgeType = graph.edgeType(name());
    }
    return edgeType;
  }

  /** An attribute's values. Two prefixes of one namespace lead to the same place. */
  Place attribute(String name, UnaryOperator<String> expandedName) {
    Place place = bySpelling.get(name);
    if (place == null) {
      String expanded = expandedName.apply(name);
      place = attributes.get(expanded);
      if (place == null) {
        countColumn();
        place = new Place(this, name, new ColumnBuilder());
        attributes.put(expanded, place);
        localNames.merge(XmlRule.localName(name), 1, Integer::sum);
      }
      bySpelling.put(name, place);
    }
    return place;
  }

  /** Notes the text of a child that holds nothing else. */
  void addChildText(int row, ElementTable child, long start, int length) {
    ColumnBuilder column = children.get(child);
    if (column == null) {
      countColumn();
      column = new ColumnBuilder(text);
      children.put(child, column);
    } else if (column.row(column.entryCount() - 1) == row) {
      return;
    }
    column.addSlice(row, start, length);
  }

  List<Place> places() {
    List<Place> places = new ArrayList<>(attributes.values());
    places.add(texts);
    return places;
  }

  /** An attribute loses its prefix unless another would then have the same name. */
  String columnName(String attribute) {
    String local = XmlRule.localName(attribute);
    return localNames.getOrDefault(local, 0) > 1 ? attribute : local;
  }

  /** Hands the columns to the graph: attributes, children, then the text. */
  void finish() {
    for (Place place : attributes.values()) {
      table.add(freeName(columnName(String.valueOf(place.attribute()))), place.values());
    }
    children.forEach(
        (child, column) -> {
          if (!isTaken(child.name())) {
            table.add(child.name(), column);
          }
        });
    table.add(table.isTaken("text") ? freeName("text") : "text", texts.values());
  }

  private String freeName(String name) {
    String free = name;
    while (isTaken(free)) {
      free = "@" + free;
    }
    return free;
  }

  private boolean isTaken(String name) {
    return name.equals("text") || table.isTaken(name);
  }

  private void countColumn() {
    SourceLimit.COLUMNS.check(attributes.size() + children.size() + 1L);
    onNewColumn.run();
  }
}
