package io.hgjoin.jdbc.catalog;

import io.hgjoin.adapter.BaseTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** A connection's schemas and tables, as JDBC's metadata calls select and order them. */
record Catalog(CalciteConnection calcite) {
  /** A table with its full name. */
  record Entry(String schema, String name, Table table) {
    String type() {
      return table.getJdbcTableType().jdbcName;
    }

    @Nullable String remarks() {
      return table instanceof BaseTable ours ? ours.remarks() : null;
    }
  }

  /** Matches as LIKE does, with a backslash as its escape; null matches all. */
  static Predicate<String> like(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    StringBuilder regex = new StringBuilder();
    int[] points = pattern.replaceAll("(?<!\\\\)%+", "%").codePoints().toArray();
    int i = 0;
    while (i < points.length) {
      int c = points[i++];
      if (c == '%' || c == '_') {
        regex.append(c == '%' ? ".*" : ".");
      } else {
        boolean escapes = c == '\\' && i < points.length && "%_\\".indexOf(points[i]) >= 0;
        regex.append(Pattern.quote(Character.toString(escapes ? points[i++] : c)));
      }
    }
    return Pattern.compile(regex.toString(), Pattern.DOTALL).asMatchPredicate();
  }

  /** Matches one name; null matches all. */
  static Predicate<String> exactly(@Nullable String wanted) {
    return name -> wanted == null || wanted.equals(name);
  }

  /** The schemas by name. None is in a catalog, so naming one selects nothing. */
  Map<String, CalciteSchema> schemas(@Nullable String catalog, Predicate<String> wanted) {
    Map<String, CalciteSchema> schemas = new TreeMap<>();
    if (catalog == null || catalog.isEmpty()) {
      schemas.putAll(CalciteSchema.from(calcite.getRootSchema()).getSubSchemaMap());
      schemas.keySet().removeIf(wanted.negate());
    }
    return schemas;
  }

  /** The tables and views, by schema and name. */
  List<Entry> tables(@Nullable String catalog, Predicate<String> schemas, Predicate<String> names) {
    List<Entry> tables = new ArrayList<>();
    schemas(catalog, schemas)
        .forEach(
            (schemaName, schema) -> {
              Map<String, Table> found = new TreeMap<>();
              found.putAll(schema.getTablesBasedOnNullaryFunctions());
              found.keySet().removeIf(names.negate());
              for (String name : schema.getTableNames(LikePattern.any())) {
                CalciteSchema.TableEntry entry =
                    names.test(name) ? schema.getTable(name, true) : null;
                if (entry != null) {
                  found.put(name, entry.getTable());
                }
              }
              found.forEach((name, table) -> tables.add(new Entry(schemaName, name, table)));
            });
    return tables;
  }

  RelDataType rowType(Entry entry) {
    return entry.table().getRowType(calcite.getTypeFactory());
  }

  /** The columns of the table's first key, by name; none if it has no key. */
  List<RelDataTypeField> primaryKey(Entry entry) {
    List<ImmutableBitSet> keys = entry.table().getStatistic().getKeys();
    if (keys == null || keys.isEmpty()) {
      return List.of();
    }
    return keys.get(0).asList().stream()
        .map(rowType(entry).getFieldList()::get)
        .sorted(Comparator.comparing(RelDataTypeField::getName))
        .toList();
  }
}
