package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.DuckDbEngine;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.ReadyMadeRows;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.query.Workload;
import io.hgjoin.bench.report.Figure;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Takes the workload's measurements, one engine at a time, for a {@link WorkloadReport}. */
@Command(name = "workload", description = "Times the 20 queries and the load, against DuckDB.")
final class WorkloadCommand implements Callable<Integer> {
  /** The query with the most rows, which shows what delivering a row costs. */
  private static final Query LONGEST = Workload.named("person-category");

  @Option(names = "--factor", description = "The document's size.")
  BigDecimal factor = new BigDecimal("1.0");

  @Option(names = "--no-duckdb", description = "Leaves DuckDB out.")
  boolean skipsDuckDb;

  @Option(names = "--no-load", description = "Does not time the load; --query implies it.")
  boolean skipsLoad;

  @Option(names = "--no-growth", description = "Leaves out the document of a tenth the size.")
  boolean skipsGrowth;

  @Option(names = "--duckdb-memory", description = "What DuckDB may hold, and also spill.")
  String duckDbMemory = "12GB";

  @Mixin QueryChoice choice = new QueryChoice();
  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch();
  @Mixin Figure figure = new Figure();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor.doubleValue());
    Questions questions = new Questions(document, documents.xmark());
    WorkloadReport report = new WorkloadReport(document);
    if (timesLoad()) {
      report.load(timeLoad(document), stopwatch.time(unused -> document.countElements()).time());
    }
    try (Engine engine = connector.open(document.file())) {
      timeOurs(engine, questions, report);
    }
    if (!skipsGrowth) {
      double tenth = factor.movePointLeft(1).doubleValue();
      timeSmaller(document.isXmark() ? documents.get(tenth) : documents.generate(tenth), report);
    }
    if (!skipsDuckDb) {
      try (DuckDbEngine duckDb =
          new DuckDbEngine(questions.graph(), duckDbMemory, Documents.scratch())) {
        report.peer(duckDb.name() + " " + duckDb.version());
        timeDuckDb(duckDb, questions, report);
      }
    }
    report.print();
    figure.write(List.of(report.chart()));
    return 0;
  }

  private boolean timesLoad() {
    return !skipsLoad && choice.isAll();
  }

  private Time timeLoad(Document document) throws Exception {
    Answer nodes = new Answer(1, document.countElements());
    return stopwatch.check("load of " + document, nodes, connector.loading(document.file()));
  }

  private void timeOurs(Engine engine, Questions questions, WorkloadReport report)
      throws Exception {
    for (Query query : choice.queries()) {
      Answer answer = questions.answer(query);
      report.ours(query, answer.rows(), time(query, answer, engine, query.sql()));
      if (query.equals(LONGEST)) {
        int columns = query.pattern().size();
        report.readyMade(query, ReadyMadeRows.time(answer.rows(), columns, connector, stopwatch));
      }
    }
    for (Query query : choice.queries()) {
      if (query.isPoint()) {
        FreshPoints fresh = new FreshPoints(query, questions, stopwatch);
        report.oursFresh(query, fresh.timeAfterWarmUp(engine, query.sql()));
      }
    }
  }

  /** Runs after the larger document, so that a cold JVM cannot flatter the growth. */
  private void timeSmaller(Document document, WorkloadReport report) throws Exception {
    Questions questions = new Questions(document, documents.xmark());
    report.smaller(document);
    if (timesLoad()) {
      report.smallerLoad(timeLoad(document));
    }
    try (Engine engine = connector.open(document.file())) {
      for (Query query : choice.queries()) {
        Answer answer = questions.answer(query);
        report.smaller(query, answer.rows(), time(query, answer, engine, query.sql()));
      }
    }
  }

  /** DuckDB's time is the best over the forms of a query, which all make the same closures. */
  private void timeDuckDb(Engine duckDb, Questions questions, WorkloadReport report)
      throws Exception {
    for (Query query : choice.queries()) {
      Answer answer = questions.answer(query);
      List<String> forms = questions.recursiveSql(query);
      String bestSql = forms.get(0);
      Time best = time(query, answer, duckDb, bestSql);
      for (String sql : forms.subList(1, forms.size())) {
        Time time = best.isTimeOut() ? best : time(query, answer, duckDb, sql);
        if (time.seconds() < best.seconds()) {
          best = time;
          bestSql = sql;
        }
      }
      report.theirs(query, best);
      if (query.isPoint()) {
        FreshPoints fresh = new FreshPoints(query, questions, stopwatch);
        report.theirsFresh(query, fresh.time(duckDb, bestSql));
      }
    }
  }

  private Time time(Query query, Answer answer, Engine engine, String sql) throws Exception {
    return stopwatch.check(query.name() + " on " + engine.name(), answer, engine.task(sql));
  }
}
