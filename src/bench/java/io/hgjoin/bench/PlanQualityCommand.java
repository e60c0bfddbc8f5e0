package io.hgjoin.bench;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.Rounds;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.LargePatterns;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.merge.Expansion;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.PlannerOptions.Planner;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.search.StateGraph;
import io.hgjoin.rel.pattern.MatchRel;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.calcite.plan.RelOptUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Table 2 of the HGJoin paper. All plans run below SQL, so that nothing else is in their times. */
@Command(name = "plan-quality", description = "Times the planners' choices against random plans.")
final class PlanQualityCommand implements Callable<Integer> {
  private static final List<Planner> PLANNERS = List.of(Planner.CALCITE, Planner.SHORTEST_PATH);
  private static final PlannerOptions DEFAULTS = PlannerOptions.parse(Map.of());

  /** Into how many parts the memory of a plan of some steps is divided, roughly. */
  private static final int SHARES = 16;

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--plans", description = "The number of random plans for each pattern.")
  int planCount = 10;

  @Option(names = "--explain", description = "Shows each plan and its estimate with the progress.")
  boolean explains;

  @Mixin QueryChoice choice = new QueryChoice();
  @Mixin Documents documents = new Documents();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.05, 0.5);
  @Mixin Rounds rounds = new Rounds();
  @Mixin Figure figure = new Figure();

  private final Targets targets = new Targets();
  private final MarkdownTable table =
      Targets.table("Pattern", "Planner", "Chosen:", "Best random:", "Mean:", "Worst:");

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Questions questions = new Questions(document, documents.xmark());
    GraphIndex index = GraphIndex.of(questions.graph());
    List<Query> queries =
        choice.queriesOr(LargePatterns.QUERIES).stream()
            .filter(query -> query.kind() == Query.Kind.ROWS && !query.isPoint())
            .toList();
    // The JVM compiles the operators once for all patterns, which the first should not pay for.
    for (Query query : queries) {
      stopwatch.time(task(query, index, ChosenPlan.of(query, index, Planner.CALCITE).compile()));
    }
    DotChart chart = new DotChart("Chosen and random plans, on " + document);
    for (Query query : queries) {
      compare(query, index, questions.answer(query), chart);
    }
    System.out.printf("On %s, against %d random plans.%n%n", document, planCount);
    table.print();
    System.out.println(targets);
    figure.write(List.of(chart));
    return 0;
  }

  private void compare(Query query, GraphIndex index, Answer answer, DotChart chart)
      throws Exception {
    Pattern pattern = ChosenPlan.of(query, index, Planner.CALCITE).pattern();
    List<Callable<Time>> rivals = new ArrayList<>();
    for (Planner planner : PLANNERS) {
      ChosenPlan plan = ChosenPlan.of(query, index, planner);
      System.err.print(explains ? RelOptUtil.toString(plan.root()) : "");
      Stopwatch.Task<Answer> task = task(query, index, plan.compile());
      rivals.add(() -> stopwatch.check(query.name() + " under " + planner, answer, task));
    }
    rivals.addAll(randomPlans(query, index, pattern, answer));
    List<Time> all = rounds.best(rivals);
    List<Time> times =
        all.stream()
            .skip(PLANNERS.size())
            .sorted(Comparator.comparingDouble(Time::seconds))
            .toList();
    Time best = times.get(0);
    Time worst = times.get(times.size() - 1);
    Time mean =
        new Time(
            times.stream().mapToDouble(Time::seconds).average().orElseThrow(), worst.isTimeOut());
    for (Planner planner : PLANNERS) {
      String what = query.name() + " under " + planner;
      Time time = all.get(PLANNERS.indexOf(planner));
      String name = "`" + query.name() + "`";
      table.add(
          targets.atMost(
              what, Targets.OVER_BEST_PLAN, time, best, name, planner, time, best, mean, worst));
      targets.judge(what + " against the mean", !time.isTimeOut() && time.over(mean) < 1);
      chart.add(query.name(), planner.toString(), time);
    }
    chart.add(query.name(), "best random", best);
    chart.add(query.name(), "mean", mean);
    chart.add(query.name(), "worst", worst);
  }

  /** Each plan is a random walk through the state graph. */
  private List<Callable<Time>> randomPlans(
      Query query, GraphIndex index, Pattern pattern, Answer answer) {
    StateGraph graph = new StateGraph(pattern, pattern.allEdges(), DEFAULTS.memory());
    Random random = new Random(documents.seed() + query.name().hashCode());
    List<Callable<Time>> timings = new ArrayList<>();
    while (timings.size() < planCount) {
      List<Step> plan = new ArrayList<>();
      for (long state = 0; state != graph.end(); state = plan.get(plan.size() - 1).after()) {
        List<Step> steps = graph.steps(state);
        plan.add(steps.get(random.nextInt(steps.size())));
      }
      List<Piece> pieces = plan.stream().map(step -> pattern.piece(step.piece())).toList();
      MatchRel.Compiled compiled =
          (vertices, workspace) ->
              Objects.requireNonNull(Expansion.of(pieces, vertices, workspace));
      String what = query.name() + " by " + (explains ? describe(plan, graph) : "a random plan");
      timings.add(() -> stopwatch.check(what, answer, task(query, index, compiled)));
    }
    return timings;
  }

  private static String describe(List<Step> plan, StateGraph graph) {
    List<String> steps = new ArrayList<>();
    for (Step step : plan) {
      Piece piece = graph.pattern().piece(step.piece());
      steps.add(piece.kind() + piece.sides().stream().map(Piece.Side::vertex).toList().toString());
    }
    double seconds = graph.weight(plan) / 1e9;
    return String.join(" ", steps)
        + (Double.isFinite(seconds) ? ", estimated " + Units.time(seconds) : "");
  }

  private static Stopwatch.Task<Answer> task(
      Query query, GraphIndex index, MatchRel.Compiled plan) {
    List<NodeValues> nodes = new ArrayList<>();
    for (int v = 0; v < query.pattern().size(); v++) {
      String name = query.pattern().vertex(v).tag();
      index.graph().tags().stream()
          .filter(tag -> tag.name().equals(name))
          .forEach(tag -> nodes.add(new NodeValues(index, tag)));
    }
    return deadline -> {
      KeyDictionary dictionary = new KeyDictionary();
      List<Vertex> vertices =
          nodes.stream()
              .map(column -> new Vertex(new Batch(column.size(), List.of(column)), dictionary))
              .toList();
      try (Workspace workspace =
          new Workspace(DEFAULTS.memory() / SHARES, DEFAULTS.threads(), () -> stopAt(deadline))) {
        return read(plan.open(vertices, workspace), nodes);
      }
    };
  }

  private static void stopAt(Deadline deadline) {
    if (deadline.hasPassed()) {
      throw new CancellationException();
    }
  }

  private static Answer read(Matches matches, List<NodeValues> nodes) {
    long rows = 0;
    long sum = 0;
    for (Tuples batch = matches.next(); batch != null; batch = matches.next()) {
      rows += batch.size();
      for (int c = 0; c < batch.columns().length; c++) {
        sum += sum(nodes.get(matches.vertices()[c]).ints(), batch.columns()[c], batch.size());
      }
    }
    return new Answer(rows, sum);
  }

  private static long sum(int[] nodes, int[] rows, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += nodes[rows[i]];
    }
    return sum;
  }
}
