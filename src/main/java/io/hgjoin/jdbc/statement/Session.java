package io.hgjoin.jdbc.statement;

import io.hgjoin.adapter.GraphSchema;
import io.hgjoin.adapter.LiveSchema;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.LabellingScope;
import io.hgjoin.jdbc.url.ModelDrivers;
import io.hgjoin.jdbc.url.Settings;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.prepare.HgJoinPrepare;
import io.hgjoin.prepare.Plan;
import io.hgjoin.prepare.PlanCache;
import io.hgjoin.prepare.Replanning;
import io.hgjoin.prepare.validate.HgJoinTypeFactory;
import io.hgjoin.sql.function.Checkpoint;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteJdbc41Factory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.lookup.LikePattern;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind one of our connections: the open graph, and a connection of Calcite's own.
 * That one keeps the schemas and reads a model, but runs none of our statements.
 */
public final class Session implements AutoCloseable {
  private static final String GRAPH_SCHEMA = "graph";
  private static final String NOT_ALLOWED = "42501";

  private final OpenGraph source;
  private final Settings settings;
  private final boolean mayRefresh;
  private final CalciteConnection calcite;

  /** The graphs that end with this session: its own, and those of its model. */
  private final List<OpenGraph> owned;

  /** A version never changes, but another adapter's tables may, and then plans go stale. */
  private volatile boolean holdsOnlyTheGraph;

  public Session(OpenGraph source, Settings settings, boolean mayRefresh) throws SQLException {
    this.source = source;
    this.settings = settings;
    this.mayRefresh = mayRefresh;
    String model = settings.values().get("model");
    holdsOnlyTheGraph = model == null;
    if (model != null) {
      ModelDrivers.check(model);
    }

    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    PlannerOptions options = PlannerOptions.parse(settings.values());
    LiveSchema graph = new LiveSchema(source, options, root.plus());
    root.add(GRAPH_SCHEMA, graph);
    root.add(GraphSchema.INDEX_SCHEMA, graph.indexSchema());

    Driver driver = new Driver().withPrepareFactory(() -> newPrepare(new AtomicBoolean()));
    CalciteFactory factory = new CalciteJdbc41Factory();
    AvaticaConnection connection =
        factory.newConnection(
            driver,
            factory,
            Driver.CONNECT_STRING_PREFIX,
            settings.forCalcite(),
            root,
            new HgJoinTypeFactory());
    calcite = (CalciteConnection) connection;
    try {
      driver.handler.onConnectionInit(connection);
      setSchema(settings.values().getOrDefault("schema", GRAPH_SCHEMA));
    } catch (SQLException | RuntimeException e) {
      LiveSchema.graphsIn(root).forEach(OpenGraph::close);
      throw e;
    }
    owned = LiveSchema.graphsIn(root);
  }

  OpenGraph source() {
    return source;
  }

  Settings settings() {
    return settings;
  }

  public CalciteConnection calcite() {
    return calcite;
  }

  /** Calcite's connection, for a caller who may change its schemas. */
  CalciteConnection lendCalcite() {
    holdsOnlyTheGraph = false;
    return calcite;
  }

  void setSchema(String name) throws SQLException {
    SchemaPlus root = calcite.getRootSchema();
    if (root.subSchemas().get(name) == null) {
      Set<String> known = root.subSchemas().getNames(LikePattern.any());
      throw new HgJoinException(
          "The schema '%s' is unknown.%s The schemas are %s."
              .formatted(name, ClosestName.suggestion(name, known), String.join(", ", known)));
    }
    calcite.setSchema(name);
  }

  /** Tells a listener of each new version of the graphs that the session opened. */
  void tell(OpenGraph.Listener listener) {
    owned.forEach(graph -> graph.tell(listener));
  }

  private List<OpenGraph> graphs() {
    return holdsOnlyTheGraph
        ? owned
        : LiveSchema.graphsIn(CalciteSchema.from(calcite.getRootSchema()));
  }

  /** Reads again each of the connection's graphs that has a source. */
  void refresh(AtomicBoolean cancelFlag) throws SQLException {
    if (!mayRefresh) {
      throw new SQLNonTransientException(
          "This server's clients may not refresh its graph. Start it with --allow-refresh.",
          NOT_ALLOWED);
    }
    List<OpenGraph> readable = graphs().stream().filter(OpenGraph::hasSource).toList();
    // Where none has, the connection's own graph says so.
    for (OpenGraph graph : readable.isEmpty() ? List.of(source) : readable) {
      graph.refresh(() -> Checkpoint.poll(cancelFlag));
    }
  }

  /** The names of the default schema. */
  List<String> schemaPath() throws SQLException {
    return Stream.ofNullable(calcite.getSchema()).toList();
  }

  /** A plan for the versions that the graphs have now, under a default schema. */
  PinnedPlan plan(String sql, List<String> schemaPath, AtomicBoolean cancelFlag) {
    SchemaSnapshot schemas = new SchemaSnapshot(calcite, graphs(), schemaPath);
    Supplier<Plan> planner = () -> planAnew(schemas, sql, Map.of(), cancelFlag);
    if (!holdsOnlyTheGraph) {
      return new PinnedPlan(planner.get(), schemas);
    }
    CalciteSchema own = schemas.getRootSchema().getSubSchema(GRAPH_SCHEMA, true);
    GraphIndex version = ((GraphSchema) Objects.requireNonNull(own).schema).index();
    String zone = ((AvaticaConnection) calcite).getTimeZone().getID();
    PlanCache.Key key = new PlanCache.Key(settings.values(), zone, schemaPath.get(0), sql);
    return new PinnedPlan(PlanCache.of(version).get(key, planner), schemas);
  }

  /**
   * The plan to run a prepared one by, with these values of its parameters. That is the prepared
   * one itself, unless some stand for edge types.
   */
  PinnedPlan planFor(PinnedPlan pinned, List<@Nullable Object> values, AtomicBoolean cancelFlag) {
    Plan prepared = pinned.plan();
    Replanning replanning = prepared.replanning();
    if (replanning == null) {
      return pinned;
    }
    Map<String, @Nullable Object> bound = Parameters.bind(prepared, values);
    Plan plan =
        replanning.get(
            parameter -> bound.get("?" + parameter),
            types -> planAnew(pinned.schemas(), prepared.sql, types, cancelFlag));
    return plan.rowType().equals(prepared.rowType())
        ? new PinnedPlan(plan, pinned.schemas())
        : pinned;
  }

  private Plan planAnew(
      SchemaSnapshot schemas, String sql, Map<Integer, Object> types, AtomicBoolean cancelFlag) {
    return LabellingScope.run(
        () -> Checkpoint.poll(cancelFlag), () -> newPrepare(cancelFlag).plan(schemas, sql, types));
  }

  private HgJoinPrepare newPrepare(AtomicBoolean cancelFlag) {
    return new HgJoinPrepare(settings.matchesAnyCase(), cancelFlag);
  }

  @Override
  public void close() throws SQLException {
    try (source) {
      owned.forEach(OpenGraph::close);
      calcite.close();
    }
  }
}
