package io.hgjoin.adapter;

import com.google.common.collect.ImmutableMultimap;
import com.google.common.collect.Multimap;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.sql.function.GraphFunction;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/** A graph's schema, or its sub-schema {@code hgjoin}. Both hold the graph's functions. */
public final class GraphSchema extends AbstractSchema {
  /** The name of the sub-schema that shows the graph as a whole, and its index. */
  public static final String INDEX_SCHEMA = "hgjoin";

  private final Map<String, Table> tables;
  private final Multimap<String, Function> functions;
  private final Map<String, Schema> subSchemas;

  private GraphSchema(
      Map<String, Table> tables,
      Multimap<String, Function> functions,
      Map<String, Schema> subSchemas) {
    this.tables = tables;
    this.functions = functions;
    this.subSchemas = subSchemas;
  }

  /** The schema of a graph, for the caller to add to {@code parent}. */
  public static GraphSchema of(GraphIndex index, PlannerOptions options, SchemaPlus parent) {
    ImmutableMultimap.Builder<String, Function> byName = ImmutableMultimap.builder();
    int siblings = countGraphs(CalciteSchema.from(parent).root());
    GraphFunction.all(index, options, siblings).forEach(f -> byName.put(f.kind().name(), f));
    Multimap<String, Function> functions = byName.build();

    Map<String, Table> tables = new LinkedHashMap<>();
    index.graph().tags().forEach(tag -> tables.put(tag.name(), new TagTable(index, tag)));
    index.graph().tables().forEach(table -> tables.put(table.name(), new ReadTable(index, table)));
    Schema indexSchema = new GraphSchema(indexTables(index), functions, Map.of());
    return new GraphSchema(tables, functions, Map.of(INDEX_SCHEMA, indexSchema));
  }

  private static Map<String, Table> indexTables(GraphIndex index) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("nodes", new TagTable(index, null));
    tables.put("edges", new EdgeTable(index));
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

  /** Looks only inside plain schemas, since listing another adapter's may cost a round trip. */
  private static int countGraphs(CalciteSchema within) {
    if (within.schema instanceof GraphSchema) {
      return 1;
    }
    if (!within.isRoot() && within.schema.getClass() != AbstractSchema.class) {
      return 0;
    }
    return within.getSubSchemaMap().values().stream().mapToInt(GraphSchema::countGraphs).sum();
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
