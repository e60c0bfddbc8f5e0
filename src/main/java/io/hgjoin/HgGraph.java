package io.hgjoin;

import io.hgjoin.adapter.GraphSchema;
import io.hgjoin.adapter.LiveSchema;
import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlOperatorTables;

/**
 * A labelled graph, ready to be plugged into Calcite. Threads may share it.
 *
 * <pre>{@code
 * try (HgGraph graph = HgGraph.open(Path.of("platform.xml"));
 *     Connection connection = DriverManager.getConnection("jdbc:calcite:lex=JAVA")) {
 *   graph.addTo(connection.unwrap(CalciteConnection.class).getRootSchema(), "graph");
 *   connection.setSchema("graph");
 *   // SELECT l.id FROM service s JOIN library l ON REACHES(s.node, l.node)
 * }
 * }</pre>
 *
 * <p>That is all that the function forms need: a query that scans one of the graph's tables brings
 * HGJoin's rules and costs to whichever planner plans it. {@link HgJoin} has the parts for a
 * planner that is put together by hand.
 *
 * <p>The graph changes only by a refresh: a call of {@link #refresh}, or the key {@code refresh},
 * here or by anyone who shares it. A statement that is prepared over JDBC sees one version. A
 * planner that is put together by hand asks for each table and operator in turn, so give it a
 * {@link #snapshot} if a refresh may come in between.
 *
 * <p>A failure is a {@link RuntimeException} whose message names the place, the cause and the way
 * out.
 */
public final class HgGraph implements AutoCloseable {
  private final OpenGraph source;
  private final PlannerOptions options;

  HgGraph(OpenGraph source, PlannerOptions options) {
    this.source = source;
    this.options = options;
  }

  /** Opens a file, a folder, a saved index or a graph definition, with no option. */
  public static HgGraph open(Path source) {
    return open(source, Map.of());
  }

  /**
   * Opens a source. All who open the same unchanged source with the same options share one copy.
   *
   * @param options HGJoin's own keys of a {@code jdbc:hgjoin:} URL, such as {@code strict}
   */
  public static HgGraph open(Path source, Map<String, String> options) {
    Map<String, String> checked = OptionKeys.check(options, OptionKeys.OWN);
    PlannerOptions planning = PlannerOptions.parse(checked);
    return new HgGraph(SourceOpener.open(source, checked, LoadProgress.NONE), planning);
  }

  /** Starts a graph that is built in code. */
  public static HgGraphBuilder builder() {
    return new HgGraphBuilder();
  }

  /** Adds the graph's {@link #schema} to a parent under a name, and returns it as added. */
  public SchemaPlus addTo(SchemaPlus parent, String name) {
    return parent.add(name, schema(parent));
  }

  /**
   * The graph's schema: a table for each tag, the sub-schema {@code hgjoin}, and the functions. It
   * follows each refresh.
   *
   * @param parent where it will be added, before any further graph's schema is asked for
   */
  public Schema schema(SchemaPlus parent) {
    return new LiveSchema(source, options, parent);
  }

  /**
   * The present version's functions, for a validator that does not look for them in the default
   * schema. Beside a schema's own, they would each be found twice.
   */
  public SqlOperatorTable operatorTable() {
    return SqlOperatorTables.of(operators());
  }

  /**
   * One function of the present version, for {@code RelBuilder.call}. Keep this graph open while a
   * plan that calls it runs.
   *
   * @param name as SQL spells it, such as {@code REACHES}, {@code LINKS_TO} or {@code NODE_OF}
   */
  public SqlOperator operator(String name) {
    List<SqlOperator> operators = operators();
    return operators.stream()
        .filter(operator -> operator.getName().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException(name + " is none of " + operators));
  }

  private List<SqlOperator> operators() {
    return GraphSchema.of(source.index(), options, 0).functions().stream()
        .map(f -> f.operator(new SqlIdentifier(f.kind().name(), SqlParserPos.ZERO)))
        .toList();
  }

  /**
   * Reads the source again, and returns once all who share the graph see the new version. Queries
   * go on meanwhile. Node numbers may differ there; ids do not. If the source cannot be read, this
   * throws, and the old version stays in use. A graph that was built in code cannot be refreshed.
   */
  public void refresh() {
    source.refresh(() -> {});
  }

  /**
   * The present version, which no refresh changes. It can be used while this graph is open, and
   * need not be closed.
   */
  public HgGraph snapshot() {
    return new HgGraph(source.snapshot(), options);
  }

  /** Whether a path of one or more edges leads from one node to the other. */
  public boolean reaches(int from, int to) {
    return source.index().reaches(from, to);
  }

  /** A line on each kind of problem in the source; {@code hgjoin.problems} has the details. */
  public List<String> warnings() {
    return source.warnings();
  }

  /** Gives up this share of the graph. Its schemas and operators must not be used afterwards. */
  @Override
  public void close() {
    source.freeze();
  }
}
