package io.hgjoin.adapter;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Multimap;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.GraphVersion;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.sql.function.GraphFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/**
 * The schema of one version of a graph, or its sub-schema {@code hgjoin}. Both hold the graph's
 * functions. Threads may share it.
 */
public final class GraphSchema extends AbstractSchema {
  /** The name of the sub-schema that shows the graph as a whole, and its index. */
  public static final String INDEX_SCHEMA = "hgjoin";

  private final GraphIndex index;
  private final Map<String, Table> tables;
  private final Multimap<String, Function> functions;
  private final Map<String, Schema> subSchemas;

  private record Variant(PlannerOptions options, int siblings) {}

  /** The schemas of one version, which live as long as its index does. */
  private record Variants(Map<Variant, GraphSchema> schemas) {}

  private GraphSchema(
      GraphIndex index,
      Map<String, Table> tables,
      Multimap<String, Function> functions,
      Map<String, Schema> subSchemas) {
    this.index = index;
    this.tables = tables;
    this.functions = functions;
    this.subSchemas = subSchemas;
  }

  /** The schema of a version, beside so many other graphs; see {@link GraphFunction#all}. */
  public static GraphSchema of(GraphIndex index, PlannerOptions options, int siblings) {
    return index
        .derived(Variants.class, unused -> new Variants(new ConcurrentHashMap<>()))
        .schemas()
        .computeIfAbsent(new Variant(options, siblings), unused -> make(index, options, siblings));
  }

  private static GraphSchema make(GraphIndex index, PlannerOptions options, int siblings) {
    ImmutableMultimap.Builder<String, Function> byName = ImmutableMultimap.builder();
    GraphFunction.all(index, options, siblings).forEach(f -> byName.put(f.kind().name(), f));
    Multimap<String, Function> functions = byName.build();

    Map<String, Table> tables = new LinkedHashMap<>();
    index.graph().tags().forEach(tag -> tables.put(tag.name(), new TagTable(index, tag)));
    index.graph().tables().forEach(table -> tables.put(table.name(), new ReadTable(index, table)));
    Schema indexSchema = new GraphSchema(index, indexTables(index), functions, Map.of());
    return new GraphSchema(index, tables, functions, Map.of(INDEX_SCHEMA, indexSchema));
  }

  private static Map<String, Table> indexTables(GraphIndex index) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("nodes", new TagTable(index, null));
    tables.put("edges", new EdgeTable(index));
    tables.put("status", new StatusTable(GraphVersion.of(index)));
    for (ReportTable.Subject subject : ReportTable.Subject.values()) {
      tables.put(subject.name().toLowerCase(Locale.ROOT), new ReportTable(index, subject));
    }
    for (Tag tag : index.graph().tags()) {
      tables.put(tag.name() + "_alist", new AlistTable(index.reach(), tag));
      tables.put(tag.name() + "_dlist", new DlistTable(index, tag));
      tables.put(tag.name() + "_plist", new AlistTable(index.link(), tag));
    }
    return tables;
  }

  public GraphIndex index() {
    return index;
  }

  /** The graph's functions, one of each kind. */
  public List<GraphFunction> functions() {
    return functions.values().stream().map(GraphFunction.class::cast).toList();
  }

  GraphSchema indexSchema() {
    return (GraphSchema) Objects.requireNonNull(subSchemas.get(INDEX_SCHEMA));
  }

  @Override
  protected Map<String, Table> getTableMap() {
    return tables;
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return functions;
  }

  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    return subSchemas;
  }
}
