package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.bench.rival.PlainTraversal;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plain traversal of a whole auction document, cycles and all. */
@Command(name = "traversal", description = "Times plain traversal on the queries that list rows.")
final class TraversalCommand implements Callable<Integer> {
  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Mixin QueryChoice choice = new QueryChoice();
  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.25, 10);
  @Mixin Figure figure = new Figure();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Questions questions = new Questions(document, documents.xmark());
    MarkdownTable table = new MarkdownTable("Query", "Rows:", "HGJoin:", "Traversal:", "Ratio:");
    DotChart chart = new DotChart("Against plain traversal, on " + document);
    try (Engine engine = connector.open(document.file())) {
      for (Query query : choice.queries()) {
        if (query.kind() != Query.Kind.ROWS) {
          continue;
        }
        Answer answer = questions.answer(query);
        PlainTraversal rival = new PlainTraversal(questions.oracle().walks(), query.pattern());
        Time ours = stopwatch.check(query.name() + " on HGJoin", answer, engine.task(query.sql()));
        Time theirs = stopwatch.check(query.name() + " by traversal", answer, rival);
        table.add("`" + query.name() + "`", answer.rows(), ours, theirs, theirs.ratio(ours));
        chart.add(query.name(), "HGJoin", ours);
        chart.add(query.name(), "plain traversal", theirs);
        chart.note(query.name(), theirs.ratio(ours));
      }
    }
    System.out.printf("On %s.%n%n", document);
    table.print();
    figure.write(List.of(chart));
    return 0;
  }
}
