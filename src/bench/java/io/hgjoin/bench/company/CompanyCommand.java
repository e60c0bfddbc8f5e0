package io.hgjoin.bench.company;

import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.HgJoinEngine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Stopwatch.Timed;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.report.Machine;
import io.hgjoin.bench.report.MarkdownTable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races everyday questions against DuckDB with its closure ready-made, which also judges them. */
@Command(
    name = "company",
    showDefaultValues = true,
    description = "Races everyday questions against DuckDB with its closure ready-made.")
public final class CompanyCommand implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("hgjoin.root", ""));
  private static final Path SOURCES = ROOT.resolve("src/bench/company");
  private static final double MEAN_SPEED_UP = 5;
  private static final double WALK_SPEED_UP = 2;
  private static final double LEAST_SPEED_UP = 0.5;
  private static final double GROWTH = 15;
  private static final double SHORT_PERIOD = 0.3;
  private static final double SHORT_TIME_OUT = 3;

  /** Loads the engine's classes, which would else count against the first question's time-out. */
  private static final String FIRST_QUERY =
      "SELECT a.tag, COUNT(*) FROM hgjoin.nodes a JOIN hgjoin.nodes b ON a.node REACHES b.node GROUP BY a.tag ORDER BY 1";

  @Mixin Stopwatch stopwatch = new Stopwatch(1, 30);
  @Mixin Connector connector = new Connector();

  @Option(names = "--scale", description = "1 is 500,000 employees and 200,000 packages.")
  double scale = 0.25;

  @Option(names = "--seed", description = "Seeds the company.")
  long seed = 1;

  @Option(names = "--folder", description = "Keeps the generated files and DuckDB's closures.")
  Path folder = ROOT.resolve("target/bench/company");

  @Option(
      names = {"-q", "--question"},
      paramLabel = "NAME",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      description = "Runs only these questions.")
  List<String> names = new ArrayList<>();

  @Option(names = "--questions", paramLabel = "FILE", description = "The questions to ask.")
  Path file = SOURCES.resolve("questions.tsv");

  @Option(names = "--recursive", description = "Asks the recursive queries instead.")
  boolean isRecursive;

  @Option(names = "--alone", description = "Leaves DuckDB out, so that no answer is checked.")
  boolean isAlone;

  @Option(names = "--short", description = "The best run in 0.3 s, and a time-out of 3 s.")
  boolean isShort;

  @Option(names = "--growth", description = "Times scale 1 against 0.1, where DuckDB judges.")
  boolean isGrowth;

  @Option(names = "--explain", description = "Prints each plan, with its rows and times.")
  boolean isExplained;

  private final List<String> problems = new ArrayList<>();
  private boolean hasWrongAnswer;

  /** Ends with status 1 after a wrong answer. A missed target or a refusal is only reported. */
  @Override
  public Integer call() throws Exception {
    List<Question> questions = questions();
    if (isShort) {
      stopwatch = new Stopwatch(SHORT_PERIOD, SHORT_TIME_OUT);
    }
    System.out.println(Machine.describe() + "\n");
    if (isGrowth) {
      printGrowth(race(questions, 0.1, !isAlone), race(questions, 1, false));
    } else {
      printRace(race(questions, scale, !isAlone));
    }
    problems.forEach(problem -> System.out.println("- " + problem));
    return hasWrongAnswer ? 1 : 0;
  }

  /** Both sides' outcomes on one question. */
  private record Heat(Outcome ours, Optional<Outcome> theirs) {}

  private List<Question> questions() throws IOException {
    List<Question> all = Question.read(isRecursive ? SOURCES.resolve("recursive.tsv") : file);
    List<String> known = all.stream().map(Question::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(
            "no question is called " + name + "; there are " + known);
      }
    }
    return all.stream().filter(one -> names.isEmpty() || names.contains(one.name())).toList();
  }

  private Map<Question, Heat> race(List<Question> questions, double size, boolean hasRival)
      throws Exception {
    Company company = Company.under(folder, size, seed);
    Map<Question, Heat> heats = new LinkedHashMap<>();
    for (String graph : Company.GRAPHS) {
      List<Question> asked = questions.stream().filter(one -> one.graph().equals(graph)).toList();
      if (asked.isEmpty()) {
        continue;
      }
      try (HgJoinEngine engine = connector.open(company.definition(graph));
          Rival rival = hasRival ? new Rival(company, graph, SOURCES) : null) {
        ask(engine.connection(), FIRST_QUERY, Deadline.in(60));
        for (Question question : asked) {
          heats.put(question, heat(question, engine.connection(), rival));
        }
      }
    }
    return heats;
  }

  private Heat heat(Question question, Connection connection, @Nullable Rival rival)
      throws Exception {
    Outcome ours = time(() -> deadline -> ask(connection, question.sql(), deadline));
    Optional<Outcome> theirs =
        rival == null ? Optional.empty() : Optional.of(time(() -> rival.task(question.rivalSql())));
    String name = question.name();
    System.err.println(name + ": " + ours + theirs.map(other -> ", DuckDB " + other).orElse(""));
    ours.failure().ifPresent(cause -> problems.add(name + " fails: " + cause));
    Optional<Cells> judge = theirs.flatMap(Outcome::cells);
    if (ours.isAnswered() && judge.isPresent()) {
      Optional<String> difference =
          ours.cells().get().difference(judge.get(), question.isOrdered());
      difference.ifPresent(what -> problems.add(name + " is **wrong**: " + what));
      hasWrongAnswer |= difference.isPresent();
    } else if (theirs.isPresent() && judge.isEmpty()) {
      problems.add(name + " is not checked: " + theirs.get().failure().orElse("DuckDB timed out"));
    }
    if (isExplained && ours.failure().isEmpty()) {
      String explain = ours.isAnswered() ? "EXPLAIN ANALYZE " : "EXPLAIN PLAN FOR ";
      Cells plan = ask(connection, explain + question.sql(), Deadline.in(60));
      plan.rows().forEach(row -> System.err.println(row[0]));
    }
    return new Heat(ours, theirs);
  }

  private static Cells ask(Connection connection, String sql, Deadline deadline)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(deadline.secondsLeft());
      try (ResultSet result = statement.executeQuery(sql)) {
        return Cells.read(result);
      }
    }
  }

  private Outcome time(Callable<Stopwatch.Task<Cells>> preparation) throws Exception {
    try {
      Stopwatch.Task<Cells> task = preparation.call();
      Timed<Cells> first = stopwatch.once(task);
      Time time = first.time();
      if (!time.isTimeOut()) {
        Stopwatch.Task<Integer> counting = deadline -> task.run(deadline).rows().size();
        time = isShort ? best(time, counting) : stopwatch.time(counting).time();
      }
      return new Outcome(time, first.result(), Optional.empty());
    } catch (SQLException e) {
      return Outcome.failed(e);
    }
  }

  /** The best of the runs that fit a short period. A slow first run is not repeated. */
  private Time best(Time first, Stopwatch.Task<Integer> task) throws Exception {
    Time best = first;
    Deadline end = Deadline.in(first.seconds() < 1 ? SHORT_PERIOD : 0);
    while (!end.hasPassed()) {
      Time next = stopwatch.once(task).time();
      best = next.over(best) < 1 ? next : best;
    }
    return best;
  }

  private void printRace(Map<Question, Heat> heats) {
    MarkdownTable table = new MarkdownTable("Question", "Rows:", "HGJoin:", "DuckDB:", "Ratio:");
    List<Double> ratios = new ArrayList<>();
    List<Double> walks = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    heats.forEach(
        (question, heat) -> {
          Outcome ours = heat.ours();
          Optional<Outcome> theirs = heat.theirs().filter(other -> other.failure().isEmpty());
          table.add(
              question.name(),
              ours.rows(),
              ours,
              heat.theirs().map(Outcome::toString).orElse(""),
              theirs.map(other -> other.ratio(ours)).orElse(""));
          if (theirs.isPresent()) {
            double ratio = theirs.get().time().over(ours.time());
            if (ours.failure().isEmpty()) {
              (question.isWalk() ? walks : ratios).add(ratio);
            }
            if (!ours.isAnswered() || ratio < LEAST_SPEED_UP) {
              missed.add(question.name());
            }
          }
        });
    table.print();
    if (!ratios.isEmpty() || !walks.isEmpty()) {
      boolean isComplete = heats.values().stream().allMatch(heat -> heat.ours().isAnswered());
      printMean(ratios, "ratios", MEAN_SPEED_UP, isComplete);
      printMean(walks, "walks' ratios", WALK_SPEED_UP, isComplete);
      System.out.printf(
          "None under %s×: %s%s.%n%n",
          Units.number(LEAST_SPEED_UP),
          verdict(missed.isEmpty()),
          missed.isEmpty() ? "" : " (" + String.join(", ", missed) + ")");
    }
  }

  private static void printMean(
      List<Double> ratios, String what, double least, boolean isComplete) {
    if (!ratios.isEmpty()) {
      double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
      System.out.printf(
          "Geometric mean of %d %s: %s×. At least %s× with all answered: %s.%n",
          ratios.size(),
          what,
          Units.number(mean),
          Units.number(least),
          verdict(isComplete && mean >= least));
    }
  }

  private void printGrowth(Map<Question, Heat> small, Map<Question, Heat> large) {
    MarkdownTable table =
        new MarkdownTable("Question", "Scale 0.1:", "Scale 1:", "Ratio:", "Target:", "Holds");
    small.forEach(
        (question, heat) -> {
          Outcome before = heat.ours();
          Outcome after = Objects.requireNonNull(large.get(question)).ours();
          double most = Math.max(GROWTH, (double) after.rows() / Math.max(1, before.rows()));
          boolean holds =
              before.isAnswered() && after.isAnswered() && after.time().over(before.time()) <= most;
          String target = "≤ " + Units.number(most) + "×";
          table.add(question.name(), before, after, after.ratio(before), target, verdict(holds));
        });
    table.print();
  }

  private static String verdict(boolean holds) {
    return holds ? "yes" : "**no**";
  }
}
