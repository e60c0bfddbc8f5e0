package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.Oracle;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.LineChart;
import io.hgjoin.bench.report.MarkdownTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Section 7.4.1 of the HGJoin paper: the same queries on larger and larger documents. */
@Command(name = "growth", description = "Times the load and the queries as the document grows.")
final class GrowthCommand implements Callable<Integer> {
  @Option(names = "--factors", split = ",", description = "The sizes of the generated documents.")
  double[] factors = {0.1, 0.25, 0.5, 1, 2.5};

  @Mixin QueryChoice choice = new QueryChoice();
  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.1, 30);
  @Mixin Figure figure = new Figure();

  private final Map<String, List<Object>> rows = new LinkedHashMap<>();
  private final Map<String, LineChart> charts = new LinkedHashMap<>();

  @Override
  public Integer call() throws Exception {
    measure(factors[0]);
    rows.clear(); // That was to warm the JVM up.
    charts.clear();
    List<String> headings = new ArrayList<>(List.of("Factor"));
    for (double factor : factors) {
      headings.add(Units.number(factor) + ":");
      measure(factor);
    }
    MarkdownTable table = new MarkdownTable(headings);
    rows.values().forEach(table::add);
    table.print();
    figure.write(List.copyOf(charts.values()));
    return 0;
  }

  private void measure(double factor) throws Exception {
    Document document = documents.generate(factor);
    long nodes = document.countElements();
    row("Nodes").add(nodes);
    Stopwatch.Timed<Answer> loaded = stopwatch.once(connector.loading(document.file()));
    loaded.result().ifPresent(answer -> answer.check(new Answer(1, nodes), "the load"));
    Time load = loaded.time();
    row("Load").add(load);
    chart("Loading and labelling").add("load", factor, load);
    Map<Query, Answer> answers = answers(document);
    try (Engine engine = connector.open(document.file())) {
      for (Query query : choice.queries()) {
        List<Object> row = row("`" + query.name() + "`");
        Answer answer = answers.get(query);
        if (answer == null) {
          row.add("past BIGINT");
        } else {
          Time time =
              stopwatch.check(query.name() + " at " + factor, answer, engine.task(query.sql()));
          row.add(time);
          chart(familyOf(query)).add(query.name(), factor, time);
        }
      }
    }
  }

  private Map<Query, Answer> answers(Document document) {
    Oracle oracle = new Oracle(document.load());
    Map<Query, Answer> answers = new LinkedHashMap<>();
    for (Query query : choice.queries()) {
      try {
        answers.put(query, oracle.answer(query));
      } catch (ArithmeticException e) {
        System.err.println(query.name() + " is left out: its count lies past BIGINT");
      }
    }
    return answers;
  }

  private List<Object> row(String name) {
    return rows.computeIfAbsent(name, unused -> new ArrayList<>(List.of(name)));
  }

  private LineChart chart(String title) {
    return charts.computeIfAbsent(title, unused -> new LineChart(title, "factor").logX());
  }

  private static String familyOf(Query query) {
    if (query.isPoint()) {
      return "Point queries";
    }
    return switch (query.kind()) {
      case ROWS -> query.pattern().isTree() ? "Rows of trees" : "Rows of other patterns";
      case COUNT, GROUP -> "Counts";
      case EXISTS, NOT_EXISTS -> "Existence tests";
    };
  }
}
