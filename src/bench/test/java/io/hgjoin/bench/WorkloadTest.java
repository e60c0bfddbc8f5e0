package io.hgjoin.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.bench.data.AuctionWriter;
import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.DuckDbEngine;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.bench.query.Workload;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workload's documents, SQL and answers, apart from the product's joins. */
class WorkloadTest {
  @TempDir Path folder;

  @Test
  void patternsGiveTheListedSqlAndTheOracleTheListedAnswers() throws Exception {
    Path listing = Shared.path("xmark/workload-0.1.tsv");
    Questions listed = new Questions(new Documents().get(0.1), listing.getParent());
    for (Query query : Workload.QUERIES) {
      Answer answer = listed.oracle().answer(query);
      assertThat(answer).as(query.name()).isEqualTo(listed.answer(query));
      assertThat(listing).content().contains(answer.sum() + "\t" + query.sql() + "\n");
    }
  }

  @Test
  void duckDbAgreesWithTheOracleOnAGeneratedDocumentWhereEveryQueryMatches() throws Exception {
    Questions questions = new Questions(new Documents().generate(0.005), folder);
    try (Engine duckDb = new DuckDbEngine(questions.graph(), "1GB", folder)) {
      for (Query query : Workload.QUERIES) {
        Answer answer = duckDb.run(questions.recursiveSql(query).get(0), Deadline.in(120));
        assertThat(answer).as(query.name()).isEqualTo(questions.answer(query));
        assertThat(answer.sum()).as(query.name()).isPositive();
      }
    }
  }

  @Test
  void duckDbIsStoppedAtTheTimeOutAndCanGoOn() throws Exception {
    GraphBuilder oneNode = new GraphBuilder();
    oneNode.addNode("a");
    try (Engine duckDb = new DuckDbEngine(oneNode.build(), "1GB", folder)) {
      String endless = "SELECT COUNT(*) FROM range(1000000000000) WHERE range % 7 = 1";
      assertThat(new Stopwatch(0, 1).once(duckDb.task(endless)).time().isTimeOut()).isTrue();
      assertThat(duckDb.run("SELECT 3, 4", Deadline.in(60))).isEqualTo(new Answer(1, 7));
    }
  }

  @Test
  void seedDecidesTheDocumentAndAllItsReferencesResolve() throws Exception {
    Path first = folder.resolve("first.xml");
    Path second = folder.resolve("second.xml");
    long elements = AuctionWriter.write(first, 0.01, 5);
    AuctionWriter.write(second, 0.01, 5);
    assertThat(Files.mismatch(first, second)).isEqualTo(-1);
    AuctionWriter.write(second, 0.01, 6);
    assertThat(Files.mismatch(first, second)).isNotNegative();

    Document document = new Document(first, 0.01, false);
    Graph graph = document.load();
    assertThat(elements).isEqualTo(graph.nodeCount()).isEqualTo(document.countElements());
    assertThat(elements).isBetween(16_000L, 18_000L);
    assertThat(graph.problems()).isEmpty();
  }
}
