package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Rounds;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.LargePatterns;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.PlannerOptions.Planner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The four planners side by side, through JDBC. */
@Command(name = "planners", description = "Times every pattern under each of the planners.")
final class PlannersCommand implements Callable<Integer> {
  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Mixin QueryChoice choice = new QueryChoice();
  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.1, 10);
  @Mixin Rounds rounds = new Rounds();
  @Mixin Figure figure = new Figure();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Questions questions = new Questions(document, documents.xmark());
    GraphIndex index = GraphIndex.of(questions.graph());
    List<Planner> planners = List.of(Planner.values());
    List<String> headings = new ArrayList<>(List.of("Query", "Rows:"));
    planners.forEach(planner -> headings.add("`" + planner + "`:"));
    MarkdownTable table = Targets.table(headings.toArray(String[]::new));
    DotChart chart = new DotChart("The planners, on " + document);
    Targets targets = new Targets();
    for (Query query : choice.queriesOr(LargePatterns.withWorkload())) {
      Answer answer = questions.answer(query);
      List<Time> times =
          rounds.best(
              planners.stream()
                  .<Callable<Time>>map(planner -> () -> time(query, answer, index, planner))
                  .toList());
      Time usual = times.get(planners.indexOf(Planner.CALCITE));
      Time best = Collections.min(times, Comparator.comparingDouble(Time::seconds));
      List<Object> cells = new ArrayList<>(List.of("`" + query.name() + "`", answer.rows()));
      cells.addAll(times);
      table.add(targets.atMost(query.name(), Targets.OVER_BEST_PLAN, usual, best, cells.toArray()));
      for (int i = 0; i < planners.size(); i++) {
        chart.add(query.name(), planners.get(i).toString(), times.get(i));
      }
      chart.note(query.name(), usual.ratio(best));
    }
    System.out.printf(
        "On %s. The ratio is the default planner's time over the best.%n%n", document);
    table.print();
    System.out.println(targets);
    figure.write(List.of(chart));
    return 0;
  }

  private Time time(Query query, Answer answer, GraphIndex index, Planner planner)
      throws Exception {
    try (Engine engine = connector.with("planner", planner.toString()).open(index)) {
      return stopwatch.check(query.name() + " under " + planner, answer, engine.task(query.sql()));
    }
  }
}
