package io.hgjoin.bench;

import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Engine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Stopwatch.Timed;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.Pattern.Vertex;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Questions;
import io.hgjoin.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Times a point query as statements that an engine has never seen: each has the next ids, and runs
 * once. The figure is a mean, since some ids reach a lot and others nothing.
 */
final class FreshPoints {
  private static final int UNTIMED = 30;
  private static final int TIMED = 10;

  private final Query query;
  private final Stopwatch stopwatch;
  private final List<Answer> answers = new ArrayList<>();

  /** Works out the answers, for as many further ids as the document has or the timing needs. */
  FreshPoints(Query query, Questions questions, Stopwatch stopwatch) {
    this.query = query;
    this.stopwatch = stopwatch;
    Graph graph = questions.graph();
    for (int step = 1; step <= UNTIMED + TIMED; step++) {
      List<Vertex> vertices = new ArrayList<>();
      for (Vertex vertex : query.pattern().vertices()) {
        String id = vertex.id();
        vertices.add(
            id == null ? vertex : new Vertex(vertex.alias(), vertex.tag(), next(id, step)));
      }
      if (vertices.stream().anyMatch(vertex -> vertex.nodes(graph).length == 0)) {
        break;
      }
      Pattern pattern = new Pattern(vertices, query.pattern().edges());
      answers.add(questions.oracle().answer(new Query(query.name(), query.kind(), pattern)));
    }
  }

  /** Runs the untimed statements first, for an engine whose planner the JVM has to compile. */
  Time timeAfterWarmUp(Engine engine, String sql) throws Exception {
    mean(engine, sql, 0, firstTimed());
    return time(engine, sql);
  }

  /** Times the query, given in the engine's SQL with its own ids. */
  Time time(Engine engine, String sql) throws Exception {
    return mean(engine, sql, firstTimed(), answers.size());
  }

  private int firstTimed() {
    return answers.size() * UNTIMED / (UNTIMED + TIMED);
  }

  private Time mean(Engine engine, String sql, int from, int to) throws Exception {
    double seconds = 0;
    for (int i = from; i < to; i++) {
      String fresh = withNextIds(sql, i + 1);
      Timed<Answer> run = stopwatch.once(engine.task(fresh));
      if (run.time().isTimeOut()) {
        return run.time();
      }
      run.result().orElseThrow().check(answers.get(i), fresh);
      seconds += run.time().seconds();
    }
    return Time.of(seconds / (to - from));
  }

  private String withNextIds(String sql, int step) {
    return query.pattern().vertices().stream()
        .map(Vertex::id)
        .filter(Objects::nonNull)
        .reduce(sql, (text, id) -> text.replace("'" + id + "'", "'" + next(id, step) + "'"));
  }

  /** {@code item9} for {@code item7} and a step of 2. */
  private static String next(String id, int step) {
    String word = id.replaceAll("\\d", "");
    return word + (Integer.parseInt(id.substring(word.length())) + step);
  }
}
