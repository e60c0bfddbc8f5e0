package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.DuckDbEngine;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Stopwatch.Timed;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.query.TagPattern;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.search.StateGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Counts patterns whose shape is a cycle of four, against DuckDB, which also judges the counts. */
@Command(name = "cycles", description = "Counts diamonds and other cycles of four, against DuckDB.")
final class CyclesCommand implements Callable<Integer> {
  private static final String DIAMOND = "a>b a>c b>d c>d";
  private static final String BOW_TIE = "a>c a>d b>c b>d";

  /** Within the tree and through references, with every way that the edges can point. */
  private static final List<Query> QUERIES =
      List.of(
          count("marks-diamond", "a:text b:bold c:emph d:keyword", DIAMOND),
          count("list-diamond", "a:description b:parlist c:listitem d:keyword", DIAMOND),
          count("auction-diamond", "a:closed_auction b:item c:annotation d:keyword", DIAMOND),
          count("person-diamond", "a:person b:item c:open_auction d:category", DIAMOND),
          count("watch-diamond", "a:watch b:person c:item d:keyword", DIAMOND),
          count("mail-bow-tie", "a:mailbox b:mail c:emph d:bold", BOW_TIE),
          count("person-bow-tie", "a:person b:closed_auction c:item d:category", BOW_TIE),
          count("short-cut", "a:item b:description c:text d:incategory", "a>b b>c a-d d>c"),
          count("long-way", "a:open_auction b:bidder c:personref d:person", "a-b b-c c-d a>d"));

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--no-duckdb", description = "Leaves DuckDB out.")
  boolean skipsDuckDb;

  @Option(names = "--duckdb-memory", description = "What DuckDB may hold, and also spill.")
  String duckDbMemory = "12GB";

  @Option(
      names = {"-q", "--query"},
      paramLabel = "NAME",
      split = ",",
      description = "Runs only these patterns.")
  List<String> names = new ArrayList<>();

  @Mixin Documents documents = new Documents();
  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch();

  private static Query count(String name, String vertices, String edges) {
    return Query.of(name, Query.Kind.COUNT, vertices, edges);
  }

  @Override
  public Integer call() throws Exception {
    List<Query> queries =
        QUERIES.stream().filter(each -> names.isEmpty() || names.contains(each.name())).toList();
    if (queries.size() < names.size()) {
      throw new IllegalArgumentException(
          "the patterns are " + QUERIES.stream().map(Query::name).toList());
    }
    Document document = documents.get(factor);
    List<Timed<Answer>> ours = new ArrayList<>();
    try (Engine engine = connector.open(document.file())) {
      for (Query query : queries) {
        ours.add(stopwatch.time(engine.task(query.sql())));
      }
    }
    Questions questions = new Questions(document, documents.xmark());
    GraphIndex index = GraphIndex.of(questions.graph());
    MarkdownTable table =
        new MarkdownTable("Pattern", "Matches:", "Estimate:", "HGJoin:", "DuckDB:", "Ratio:");
    try (Engine duckDb =
        skipsDuckDb
            ? null
            : new DuckDbEngine(questions.graph(), duckDbMemory, Documents.scratch())) {
      for (Query query : queries) {
        Timed<Answer> own = ours.get(queries.indexOf(query));
        Timed<Answer> theirs =
            duckDb == null
                ? null
                : stopwatch.time(duckDb.task(questions.recursiveSql(query).get(0)));
        if (theirs != null && theirs.result().isPresent()) {
          own.result().ifPresent(answer -> answer.check(theirs.result().get(), query.name()));
        }
        StateGraph states = new TagPattern(query.pattern(), index).states();
        table.add(
            query.name(),
            own.result().map(answer -> Units.count(answer.sum())).orElse(""),
            Units.count(Math.round(states.rows(states.end()))),
            own.time(),
            theirs == null ? "" : theirs.time(),
            theirs == null ? "" : theirs.time().ratio(own.time()));
      }
    }
    table.print();
    return 0;
  }
}
