package io.hgjoin.jdbc.statement;

import io.hgjoin.adapter.GraphSchema;
import io.hgjoin.adapter.OpenSource;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.LabellingScope;
import io.hgjoin.jdbc.url.ModelDrivers;
import io.hgjoin.jdbc.url.Settings;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.prepare.HgJoinPrepare;
import io.hgjoin.prepare.Plan;
import io.hgjoin.prepare.PlanCache;
import io.hgjoin.prepare.Replanning;
import io.hgjoin.prepare.validate.HgJoinTypeFactory;
import io.hgjoin.sql.function.Checkpoint;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteJdbc41Factory;
import org.apache.calcite.jdbc.CalcitePrepare;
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

  private final OpenSource source;
  private final Settings settings;
  private final CalciteConnection calcite;

  /** A graph never changes, but another adapter's tables may, and then plans go stale. */
  private volatile boolean holdsOnlyTheGraph;

  public Session(OpenSource source, Settings settings) throws SQLException {
    this.source = source;
    this.settings = settings;
    String model = settings.values().get("model");
    holdsOnlyTheGraph = model == null;
    if (model != null) {
      ModelDrivers.check(model);
    }

    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    PlannerOptions options = PlannerOptions.parse(settings.values());
    GraphSchema graph = GraphSchema.of(source.index(), options, root.plus());
    root.add(GRAPH_SCHEMA, graph);
    root.add(
        GraphSchema.INDEX_SCHEMA,
        Objects.requireNonNull(graph.subSchemas().get(GraphSchema.INDEX_SCHEMA)));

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
    driver.handler.onConnectionInit(connection);
    calcite = (CalciteConnection) connection;
    setSchema(settings.values().getOrDefault("schema", GRAPH_SCHEMA));
  }

  OpenSource source() {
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

  public Plan plan(String sql, AtomicBoolean cancelFlag) throws SQLException {
    Supplier<Plan> planner = () -> planAnew(sql, Map.of(), cancelFlag);
    if (!holdsOnlyTheGraph) {
      return planner.get();
    }
    String zone = ((AvaticaConnection) calcite).getTimeZone().getID();
    return PlanCache.of(source.index())
        .get(new PlanCache.Key(settings.values(), zone, calcite.getSchema(), sql), planner);
  }

  /**
   * The plan to run a prepared one by, with these values of its parameters. That is the prepared
   * one itself, unless some stand for edge types and the statement's names still mean the same.
   */
  Plan planFor(Plan prepared, List<@Nullable Object> values, AtomicBoolean cancelFlag) {
    Replanning replanning = prepared.replanning();
    if (replanning == null || !replanning.schemaPath().equals(context().getDefaultSchemaPath())) {
      return prepared;
    }
    Map<String, @Nullable Object> bound = Parameters.bind(prepared, values);
    Plan plan =
        replanning.get(
            parameter -> bound.get("?" + parameter),
            types -> planAnew(prepared.sql, types, cancelFlag));
    return plan.rowType().equals(prepared.rowType()) ? plan : prepared;
  }

  private Plan planAnew(String sql, Map<Integer, Object> types, AtomicBoolean cancelFlag) {
    return LabellingScope.run(
        () -> Checkpoint.poll(cancelFlag),
        () -> newPrepare(cancelFlag).plan(context(), sql, types));
  }

  CalcitePrepare.Context context() {
    return calcite.createPrepareContext();
  }

  private HgJoinPrepare newPrepare(AtomicBoolean cancelFlag) {
    return new HgJoinPrepare(settings.matchesAnyCase(), cancelFlag);
  }

  @Override
  public void close() throws SQLException {
    try (source) {
      calcite.close();
    }
  }
}
