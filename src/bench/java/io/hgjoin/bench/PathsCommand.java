package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.DuckDbEngine;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Route;
import io.hgjoin.bench.query.Trip;
import io.hgjoin.bench.query.Walks;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** VIA joins, WITHIN joins and single shortest paths, beside DuckDB's best recursive queries. */
@Command(name = "paths", description = "Times VIA, WITHIN and SHORTEST_PATH, against DuckDB.")
final class PathsCommand implements Callable<Integer> {
  /** One question, as each engine is asked it, with how many times as fast we aim to be. */
  private record Task(String name, Answer answer, String sql, List<String> forms, double target) {}

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--duckdb-memory", description = "What DuckDB may hold, and also spill.")
  String duckDbMemory = "12GB";

  @Option(names = "--only", paramLabel = "REGEX", description = "Times the queries so named.")
  String only = ".*";

  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(1, 30);
  @Mixin Figure figure = new Figure();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Graph graph = document.load();
    Targets targets = new Targets();
    MarkdownTable table = Targets.table("Query", "Rows:", "First run:", "HGJoin:", "DuckDB:");
    DotChart chart = new DotChart("VIA, WITHIN and SHORTEST_PATH, on " + document);
    try (Engine engine = connector.open(GraphIndex.of(graph));
        DuckDbEngine duckDb = new DuckDbEngine(graph, duckDbMemory, Documents.scratch())) {
      for (Task task : tasks(graph, duckDb)) {
        Time first = stopwatch.once(engine.task(task.sql())).time();
        Time ours = stopwatch.check(task.name(), task.answer(), engine.task(task.sql()));
        Time theirs = best(task, duckDb);
        Object[] cells = {"`" + task.name() + "`", task.answer().rows(), first, ours, theirs};
        table.add(targets.atLeast(task.name(), task.target(), theirs, ours, cells));
        chart.add(task.name(), engine.name(), ours);
        chart.add(task.name(), duckDb.name(), theirs);
        chart.note(task.name(), theirs.ratio(ours));
      }
      System.out.printf("On %s, against DuckDB %s.%n%n", document, duckDb.version());
    }
    table.print();
    System.out.println(targets);
    figure.write(List.of(chart));
    return 0;
  }

  /** DuckDB gets a table of just the edges that a join follows, as we get labels for them. */
  private List<Task> tasks(Graph graph, DuckDbEngine duckDb) throws Exception {
    List<Task> tasks = new ArrayList<>();
    Walks whole = Walks.of(graph);
    for (Route route : Route.ALL) {
      if (!route.name().matches(only)) {
        continue;
      }
      Walks walks = whole;
      String edges = "edges";
      if (!route.types().isEmpty()) {
        walks = Walks.of(route.narrow(graph));
        edges += tasks.size();
        duckDb.addEdges(edges, walks.graph());
      }
      double target = route.hops() == Route.ANY ? Targets.VIA_SPEED_UP : Targets.SEARCH_SPEED_UP;
      List<String> forms = route.recursiveSql(walks, edges);
      tasks.add(new Task(route.name(), route.answer(walks), route.sql(), forms, target));
    }
    for (Trip trip : Trip.choose(whole)) {
      String name = "path-of-" + trip.distance();
      tasks.add(
          new Task(name, trip.answer(), trip.sql(), trip.recursiveSql(), Targets.SEARCH_SPEED_UP));
    }
    return tasks.stream().filter(task -> task.name().matches(only)).toList();
  }

  /** Tries each form, twice unless it is far behind, and times the fastest. */
  private Time best(Task task, Engine duckDb) throws Exception {
    String best = task.forms().get(0);
    double least = Double.POSITIVE_INFINITY;
    for (String form : task.forms()) {
      Stopwatch.Timed<Answer> trial = stopwatch.once(duckDb.task(form));
      trial.result().ifPresent(answer -> answer.check(task.answer(), form));
      if (trial.time().seconds() < 2 * least) {
        trial = stopwatch.once(duckDb.task(form));
      }
      if (trial.time().seconds() < least) {
        least = trial.time().seconds();
        best = form;
      }
    }
    String what = "%s on DuckDB, form %d".formatted(task.name(), task.forms().indexOf(best) + 1);
    return stopwatch.check(what, task.answer(), duckDb.task(best));
  }
}
