package io.hgjoin.bench;

import static io.hgjoin.bench.query.Query.Kind.ROWS;

import io.hgjoin.bench.data.Dags;
import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Oracle;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.LineChart;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.bench.rival.PlainTraversal;
import io.hgjoin.bench.rival.TwigStackD;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sections 3.2 and 5.1 of the R-join paper: TwigStackD as a DAG gains edges outside its tree. */
@Command(name = "twigstackd", description = "Times TwigStackD and plain traversal on DAGs.")
final class TwigStackDCommand implements Callable<Integer> {
  /** Four twigs over the five tags of the paper's queries, and two with much longer paths. */
  private static final List<Query> TWIGS =
      List.of(
          Query.of("pair", ROWS, "i:interest c:category", "i>c"),
          Query.of("path", ROWS, "i:interest c:category l:listitem", "i>c c>l"),
          Query.of("fork", ROWS, "i:interest c:category p:parlist l:listitem", "i>c c>p c>l"),
          Query.of(
              "chain",
              ROWS,
              "i:interest c:category d:description p:parlist l:listitem",
              "i>c c>d d>p p>l"),
          Query.of("deep", ROWS, "p:person c:category l:listitem", "p>c c>l"),
          Query.of("wide", ROWS, "o:open_auction i:item c:category k:keyword", "o>i i>c i>k"));

  @Option(names = "--factor", description = "The size of the document that the DAGs come from.")
  double factor = 0.1;

  @Option(names = "--percents", split = ",", description = "The shares of the remaining edges.")
  int[] percents = {10, 20, 30, 40, 50};

  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.25, 10);
  @Mixin Figure figure = new Figure();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Graph whole = Dags.condense(document.load());
    List<LineChart> charts =
        TWIGS.stream().map(twig -> new LineChart(twig.name(), "% of the remaining edges")).toList();
    MarkdownTable table =
        new MarkdownTable(
            "Edges:", "Twig", "Rows:", "HGJoin:", "TwigStackD:", "Ratio:", "Traversal:", "Ratio:");
    for (int percent : percents) {
      Graph dag = Dags.thin(whole, percent / 100.0, documents.seed());
      Oracle oracle = new Oracle(dag);
      TwigStackD rival = new TwigStackD(dag);
      try (Engine engine = connector.open(GraphIndex.of(dag))) {
        for (Query twig : TWIGS) {
          Answer answer = oracle.answer(twig);
          String what = twig.name() + " at " + percent + "% by ";
          PlainTraversal walks = new PlainTraversal(oracle.walks(), twig.pattern());
          Time ours = stopwatch.check(what + "HGJoin", answer, engine.task(twig.sql()));
          Time stack = stopwatch.check(what + "TwigStackD", answer, rival.prepare(twig.pattern()));
          Time walk = stopwatch.check(what + "traversal", answer, walks);
          table.add(
              percent + "%",
              twig.name(),
              answer.rows(),
              ours,
              stack,
              stack.ratio(ours),
              walk,
              walk.ratio(ours));
          LineChart chart = charts.get(TWIGS.indexOf(twig));
          chart.add("HGJoin", percent, ours);
          chart.add("TwigStackD", percent, stack);
          chart.add("plain traversal", percent, walk);
        }
      }
    }
    System.out.printf("DAGs from %s.%n%n", document);
    table.print();
    figure.write(charts);
    return 0;
  }
}
