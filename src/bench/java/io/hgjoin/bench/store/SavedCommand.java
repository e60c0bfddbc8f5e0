package io.hgjoin.bench.store;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.HgJoinEngine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.query.Workload;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.store.IndexFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A saved index against its source. */
@Command(
    name = "saved",
    description = "Opens a saved index, and runs the workload in a small heap.")
public final class SavedCommand implements Callable<Integer> {
  @Mixin Documents documents = new Documents();
  @Mixin Stopwatch stopwatch = new Stopwatch();

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--heap", description = "For the workload.")
  String heap = "256m";

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Questions questions = new Questions(document, documents.xmark());
    Path saved = EdgeLists.newFile("auction.hgj");
    try (OpenGraph graph = OpenGraph.open(document.file(), Map.of(), 1, LoadProgress.NONE)) {
      graph.save(saved, List.of(), IndexFile.Progress.NONE);
    }
    Query point = Workload.named("from-person");
    Time fromXml = timeFirstAnswer(document.file(), point, questions.answer(point));
    Time fromSaved = timeFirstAnswer(saved, point, questions.answer(point));

    double seconds = 0;
    for (List<String> line : Fork.run(heap, SavedCommand.class, saved)) {
      Answer answer = new Answer(Long.parseLong(line.get(1)), Long.parseLong(line.get(2)));
      answer.check(questions.answer(Workload.named(line.get(0))), line.get(0));
      seconds += Double.parseDouble(line.get(3));
    }
    MarkdownTable table =
        new MarkdownTable(
            "Document", "File:", "From XML:", "Saved:", "Ratio:", "Workload in " + heap + ":");
    table.add(
        document,
        DenseCommand.megabytes(Files.size(saved)),
        fromXml,
        fromSaved,
        fromXml.ratio(fromSaved),
        Time.of(seconds));
    table.print();
    return 0;
  }

  /** Each run has the only connection, so each opens the graph anew. */
  private Time timeFirstAnswer(Path source, Query query, Answer expected) throws Exception {
    return stopwatch.check(
        query.name() + " from " + source.getFileName(),
        expected,
        deadline -> {
          try (Engine engine = connect(source)) {
            return engine.run(query.sql(), deadline);
          }
        });
  }

  private static Engine connect(Path source) throws SQLException {
    return new HgJoinEngine(DriverManager.getConnection("jdbc:hgjoin:" + source));
  }

  /** Runs each query once on the given file, and prints its name, its answer and its time. */
  public static void main(String[] args) throws Exception {
    try (Engine engine = connect(Path.of(args[0]))) {
      for (Query query : Workload.QUERIES) {
        Stopwatch.Timed<Answer> run = new Stopwatch().once(engine.task(query.sql()));
        Answer answer =
            run.result().orElseThrow(() -> new IllegalStateException(query.name() + " timed out"));
        System.out.println(
            query.name() + " " + answer.rows() + " " + answer.sum() + " " + run.time().seconds());
      }
    }
  }
}
