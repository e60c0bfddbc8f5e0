package io.hgjoin.load.xml.tree;

import io.hgjoin.array.IntPile;
import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.load.option.XmlRule;
import org.jspecify.annotations.Nullable;

/** The values of one tag's attribute, or its texts: a column that may hold ids or references. */
public final class Place {
  private final ElementTable table;
  private final @Nullable String attribute;
  private final ColumnBuilder values;
  private final IntPile nodes = new IntPile();

  /** The attribute has its prefix, and is null for the texts. */
  Place(ElementTable table, @Nullable String attribute, ColumnBuilder values) {
    this.table = table;
    this.attribute = attribute;
    this.values = values;
  }

  public String tag() {
    return table.name();
  }

  public @Nullable String attribute() {
    return attribute;
  }

  public ColumnBuilder values() {
    return values;
  }

  public int size() {
    return values.entryCount();
  }

  public int node(int entry) {
    return nodes.get(entry);
  }

  public String value(int entry) {
    return values.value(entry).trim();
  }

  void add(int node, int row, String value) {
    nodes.add(node);
    values.add(row, value);
  }

  void addSlice(int node, int row, long start, int length) {
    nodes.add(node);
    values.addSlice(row, start, length);
  }

  /** The type of the edges that references here make. */
  public String edgeType() {
    return attribute == null ? "text()" : "@" + XmlRule.localName(attribute);
  }

  /** An option's name with no prefix stands for any prefix; other rules mean what they spell. */
  public boolean isSelectedBy(XmlRule rule) {
    String wanted = rule.at().attribute();
    if (rule.at().tag() != null && !rule.at().tag().equals(tag())) {
      return false;
    }
    if (wanted == null || attribute == null) {
      return wanted == null && attribute == null;
    }
    boolean anyPrefix = rule.origin().equals("option") || rule.origin().equals("XSD");
    return wanted.equals(attribute) || (anyPrefix && wanted.equals(table.columnName(attribute)));
  }

  @Override
  public String toString() {
    return new XmlRule.Selector(null, tag(), attribute).toString();
  }
}
