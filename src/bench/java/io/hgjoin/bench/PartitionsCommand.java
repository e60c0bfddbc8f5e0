package io.hgjoin.bench;

import static java.util.stream.Collectors.joining;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.query.Workload;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What it costs to cut a query into ranges of its first vertex, as Spark's JDBC source does. */
@Command(name = "partitions", description = "Times a query whole, and as Spark would partition it.")
final class PartitionsCommand implements Callable<Integer> {
  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--partitions", description = "How many; they run one after another.")
  int partitions = 8;

  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(1, 30);
  @Mixin Figure figure = new Figure();

  private long statements;

  /** Each of Spark's tasks opens a connection. It finds its plan only if that task ran before. */
  private enum Way {
    ONE_CONNECTION("kept", "kept"),
    REPEATED_JOB("new", "shared"),
    FIRST_JOB("new", "made anew");

    final String connection;
    final String plans;

    Way(String connection, String plans) {
      this.connection = connection;
      this.plans = plans;
    }
  }

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Questions questions = new Questions(document, documents.xmark());
    MarkdownTable table =
        new MarkdownTable("Query", "Connection", "Plans", "Whole:", "Partitions:", "Ratio:");
    DotChart chart = new DotChart(partitions + " partitions against one, on " + document);
    try (Engine engine = connector.open(document.file())) {
      for (String name : List.of("person-category", "item-dag")) {
        Query query = Workload.named(name);
        Answer answer = questions.answer(query);
        String whole = "SELECT * FROM (" + query.sql() + ") t(" + columns(query) + ")";
        List<String> parts = cut(whole, query.pattern().vertex(0).tag(), engine);
        for (Way way : Way.values()) {
          Time one = stopwatch.check(name, answer, task(List.of(whole), way, engine, document));
          Time all =
              stopwatch.check(name + " in parts", answer, task(parts, way, engine, document));
          String ratio = String.format(Locale.ROOT, "%.2f", all.over(one));
          table.add("`" + name + "`", way.connection, way.plans, one, all, ratio);
          String label = "%s, connection %s, plans %s".formatted(name, way.connection, way.plans);
          chart.add(label, "whole", one);
          chart.add(label, "partitions", all);
        }
      }
    }
    System.out.printf("On %s.%n%n", document);
    table.print();
    figure.write(List.of(chart));
    return 0;
  }

  private static String columns(Query query) {
    return IntStream.range(0, query.pattern().size()).mapToObj(i -> "n" + i).collect(joining(", "));
  }

  private List<String> cut(String whole, String tag, Engine engine) throws Exception {
    long low = engine.run("SELECT MIN(node) FROM " + tag, stopwatch.deadline()).sum();
    long high = engine.run("SELECT MAX(node) FROM " + tag, stopwatch.deadline()).sum() + 1;
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < partitions; i++) {
      long from = low + (high - low) * i / partitions;
      long to = low + (high - low) * (i + 1) / partitions;
      parts.add(whole + " WHERE \"n0\" >= " + from + " AND \"n0\" < " + to);
    }
    return parts;
  }

  private Stopwatch.Task<Answer> task(List<String> texts, Way way, Engine kept, Document document) {
    return deadline -> {
      Answer total = new Answer(0, 0);
      for (String text : texts) {
        // Plans are kept by their text.
        String sql = way == Way.FIRST_JOB ? text + " -- " + statements++ : text;
        boolean isKept = way == Way.ONE_CONNECTION;
        total = total.plus(isKept ? kept.run(sql, deadline) : runAnew(sql, document, deadline));
      }
      return total;
    };
  }

  private Answer runAnew(String sql, Document document, Deadline deadline) throws Exception {
    try (Engine engine = connector.open(document.file())) {
      return engine.run(sql, deadline);
    }
  }
}
