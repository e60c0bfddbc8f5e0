package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.HgJoinEngine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.LargePatterns;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Shape;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.PlannerOptions.Planner;
import io.hgjoin.plan.search.ShortestPathPlanner;
import io.hgjoin.plan.search.StateGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Table 3 of the HGJoin paper, and the time that each planner takes over a large statement. */
@Command(
    name = "planning-time",
    description = "Times the search under each rule, and each planner.")
final class PlanningTimeCommand implements Callable<Integer> {
  private static final PlannerOptions DEFAULTS = PlannerOptions.parse(Map.of());
  private static final List<String> RULES =
      List.of("No rule", "Rule 1", "Rules 1, 2", "Rules 1 to 3", "Rules 1 to 4");

  /** A size of pattern, and the time in which it has to be planned. */
  private record Limit(int edges, Time time) {}

  private static final List<Limit> LIMITS =
      List.of(new Limit(10, Time.of(0.05)), new Limit(30, Time.of(1)));

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--shapes", split = ",", description = "The shapes of the large patterns.")
  List<Shape> shapes = List.of(Shape.values());

  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.25, 10);
  @Mixin Figure figure = new Figure();

  private int statements;

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    GraphIndex index = GraphIndex.of(document.load());
    System.out.printf("On %s.%n%n", document);
    figure.write(List.of(timeRules(index), timePlanners(index)));
    return 0;
  }

  /** The shortest-path search alone, with one rule more in each column. */
  private DotChart timeRules(GraphIndex index) throws Exception {
    List<String> headings = new ArrayList<>(List.of("Pattern", "Edges:"));
    RULES.forEach(rules -> headings.add(rules + ":"));
    headings.add("Cost with all four:");
    MarkdownTable table = new MarkdownTable(headings);
    DotChart chart = new DotChart("The shortest-path search");
    List<Query> queries = new ArrayList<>();
    LargePatterns.QUERIES.stream()
        .filter(query -> !query.pattern().isTree() && query.pattern().edges().size() > 4)
        .forEach(queries::add);
    shapes.forEach(shape -> queries.add(shape.query(LIMITS.get(0).edges())));
    for (Query query : queries) {
      Pattern pattern = ChosenPlan.of(query, index, Planner.SHORTEST_PATH).pattern();
      List<Object> cells = new ArrayList<>(List.of(name(query), pattern.edges().size()));
      double[] costs = new double[RULES.size()];
      for (int last = 0; last < costs.length; last++) {
        Set<Integer> rules = IntStream.rangeClosed(1, last).boxed().collect(Collectors.toSet());
        Stopwatch.Timed<Double> search = stopwatch.time(deadline -> search(pattern, rules));
        costs[last] = search.result().orElse(Double.NaN);
        cells.add(search.time());
        chart.add(query.name(), RULES.get(last), search.time());
      }
      double ratio = costs[costs.length - 1] / costs[0];
      cells.add(Double.isNaN(ratio) ? "unknown" : Units.number(ratio) + "×");
      table.add(cells);
    }
    table.print();
    return chart;
  }

  /** The estimated cost of the plan that the search finds. */
  private static double search(Pattern pattern, Set<Integer> rules) {
    StateGraph graph = new StateGraph(pattern, pattern.allEdges(), DEFAULTS.memory());
    return graph.weight(ShortestPathPlanner.plan(graph, rules, DEFAULTS.fanout()));
  }

  /** A statement that the connection has never seen, from its text to its compiled plan. */
  private DotChart timePlanners(GraphIndex index) throws Exception {
    List<String> headings = new ArrayList<>(List.of("Pattern"));
    Arrays.stream(Planner.values()).forEach(planner -> headings.add("`" + planner + "`:"));
    headings.addAll(List.of("Target:", "Holds"));
    MarkdownTable table = new MarkdownTable(headings);
    DotChart chart = new DotChart("Preparing a new statement");
    Targets targets = new Targets();
    // Calcite's own code takes the JVM some seconds to compile.
    for (Shape shape : shapes) {
      for (Planner planner : Planner.values()) {
        prepare(shape.query(LIMITS.get(0).edges()), index, planner);
      }
    }
    for (Limit limit : LIMITS) {
      for (Shape shape : shapes) {
        Query query = shape.query(limit.edges());
        List<Object> cells = new ArrayList<>(List.of(name(query)));
        boolean holds = true;
        for (Planner planner : Planner.values()) {
          Time time = prepare(query, index, planner);
          holds &= time.over(limit.time()) < 1;
          cells.add(time);
          chart.add(query.name(), planner.toString(), time);
        }
        cells.addAll(List.of("< " + limit.time(), targets.judge(query.name(), holds)));
        table.add(cells);
      }
    }
    table.print();
    System.out.println(targets);
    return chart;
  }

  private Time prepare(Query query, GraphIndex index, Planner planner) throws Exception {
    try (HgJoinEngine engine = connector.with("planner", planner.toString()).open(index)) {
      Stopwatch.Task<Boolean> task =
          deadline -> {
            // The connection keeps its plans by their text.
            engine.connection().prepareStatement(query.sql() + " -- " + statements++).close();
            return true;
          };
      Time time = stopwatch.time(task).time();
      System.err.println(query.name() + " under " + planner + ": " + time);
      return time;
    }
  }

  private static String name(Query query) {
    return "`" + query.name() + "`";
  }
}
