package io.hgjoin.adapter;

import com.google.common.collect.MapMaker;
import com.google.common.collect.Multimap;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/**
 * The schema of whichever version a graph has now. Calcite takes a {@link #snapshot} for each
 * statement that it prepares, and that is the {@link GraphSchema} of one version. Threads may share
 * it.
 */
public final class LiveSchema extends AbstractSchema implements OpenGraph.Listener {
  private final OpenGraph graph;
  private final PlannerOptions options;
  private final CalciteSchema parent;
  private final int siblings;
  private final UnaryOperator<GraphSchema> part;

  /** The version of each snapshot that is being taken, so that both parts show the same one. */
  private final Map<SchemaVersion, GraphIndex> taken;

  /** A graph's schema, for the caller to add to {@code parent}. */
  public LiveSchema(OpenGraph graph, PlannerOptions options, SchemaPlus parent) {
    this.graph = graph;
    this.options = options;
    this.parent = CalciteSchema.from(parent);
    siblings = (int) within(this.parent.root()).count();
    part = whole -> whole;
    taken = new MapMaker().concurrencyLevel(1).weakKeys().weakValues().makeMap();
    graph.tell(this);
  }

  private LiveSchema(LiveSchema whole) {
    graph = whole.graph;
    options = whole.options;
    parent = whole.parent;
    siblings = whole.siblings;
    part = GraphSchema::indexSchema;
    taken = whole.taken;
    graph.tell(this);
  }

  /** Its sub-schema {@code hgjoin}, for the caller to add beside it. */
  public LiveSchema indexSchema() {
    return new LiveSchema(this);
  }

  /** The graphs under a root schema, in the order in which their schemas were made. */
  public static List<OpenGraph> graphsIn(CalciteSchema root) {
    return within(root)
        .sorted(Comparator.comparingInt(schema -> schema.siblings))
        .map(schema -> schema.graph)
        .distinct()
        .toList();
  }

  /** Looks only inside plain schemas, since listing another adapter's may cost a round trip. */
  private static Stream<LiveSchema> within(CalciteSchema entry) {
    if (entry.schema instanceof LiveSchema live) {
      return Stream.of(live);
    }
    if (!entry.isRoot() && entry.schema.getClass() != AbstractSchema.class) {
      return Stream.empty();
    }
    return entry.getSubSchemaMap().values().stream().flatMap(LiveSchema::within);
  }

  @Override
  public Schema snapshot(SchemaVersion version) {
    return of(taken.computeIfAbsent(version, unused -> graph.index()));
  }

  /**
   * The stock driver's metadata and {@code Frameworks} take no snapshot. They read through a cache
   * of Calcite's, which would keep the old tables for good, and is emptied by turning it off.
   */
  @Override
  public void versionChanged() {
    if (!parent.root().plus().isCacheEnabled()) {
      return;
    }
    for (CalciteSchema entry : parent.getSubSchemaMap().values()) {
      if (equals(entry.schema)) {
        entry.setCache(true);
        entry.setCache(false);
      }
    }
  }

  @Override
  protected Map<String, Table> getTableMap() {
    return of(graph.index()).getTableMap();
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return of(graph.index()).getFunctionMultimap();
  }

  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    return of(graph.index()).getSubSchemaMap();
  }

  private GraphSchema of(GraphIndex index) {
    return part.apply(GraphSchema.of(index, options, siblings));
  }
}
