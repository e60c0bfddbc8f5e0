package io.hgjoin.judge;

import io.hgjoin.judge.Verdict.Outcome;
import io.hgjoin.judge.grammar.Closures;
import io.hgjoin.judge.grammar.Field;
import io.hgjoin.judge.grammar.Grammar;
import io.hgjoin.judge.grammar.Tables;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Term;
import io.hgjoin.testing.Connections;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code src/test/judge}. */
@Command(
    name = "src/test/judge",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Checks generated statements against SQLite and DuckDB. Exits with 1 on a fault.")
public final class LongRun implements Callable<Integer> {
  private static final int PROGRESS_EVERY = 5_000;

  @Parameters(index = "0", paramLabel = "SEED", description = "The first seed.")
  private long first;

  @Parameters(index = "1", arity = "0..1", paramLabel = "COUNT", description = "How many seeds.")
  private int count = 1_000;

  @Option(names = "--replay", description = "Show one seed's tables, SQL, plan and stack trace.")
  private boolean replays;

  @Option(
      names = "--closures",
      description = "Write only recursions of the shapes that the rules rewrite.")
  private boolean writesClosures;

  @Option(names = "--judges", description = "Check the judges against each other, without us.")
  private boolean triesJudges;

  @Option(
      names = "--show",
      split = ",",
      defaultValue = "WRONG_ROWS,INTERNAL_ERROR,UNDECIDED",
      description = "The outcomes to shrink and print, of: ${COMPLETION-CANDIDATES}.")
  private Set<Outcome> shown = Set.of();

  @Option(names = "--examples", description = "How many to print for each outcome and reason.")
  private int examples = 2;

  @Option(names = "--trials", description = "The most statements to try in shrinking one.")
  private int trials = 200;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new LongRun()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws SQLException {
    try (Court court = new Court(triesJudges)) {
      return (replays ? replay(court) : run(court)) ? 1 : 0;
    }
  }

  private Term statement(long seed) {
    return writesClosures ? Closures.statement(seed) : Grammar.statement(seed);
  }

  /** Returns whether there was a fault. */
  private boolean run(Court court) throws SQLException {
    Docket docket =
        new Docket(court, new Docket.Reporting(shown, examples, trials, System.out::println));
    for (int done = 1; done <= count; done++) {
      docket.hear(first + done - 1, statement(first + done - 1));
      if (done % PROGRESS_EVERY == 0) {
        System.err.println(done + " statements, " + docket.faults() + " faults");
      }
    }
    System.out.println("\n" + docket.summary());
    System.out.println("To look into one: src/test/judge SEED --replay");
    return docket.faults() > 0;
  }

  private boolean replay(Court court) throws SQLException {
    Sample sample = court.turnTo(first);
    System.out.println("Options: " + String.join(";", sample.options()));
    System.out.println("A tag's columns: " + Tables.TAG.stream().map(Field::name).toList());
    sample.inserts().forEach(System.out::println);
    Verdict verdict = court.hear(statement(first));
    System.out.println("\n" + verdict.outcome() + ": " + verdict.reason());
    System.out.println(verdict.describe());
    if (verdict.outcome() != Outcome.RIGHT) {
      verdict = court.shrink(verdict, trials);
      System.out.println("\nShrunk:\n" + verdict.describe());
    }
    Term query = verdict.query();
    for (Engine judge : new Engine[] {Engine.SQLITE, Engine.DUCKDB}) {
      if (query.canBeSaidIn(judge)) {
        System.out.println("\nFor " + judge + ": " + query.sql(judge));
      }
    }
    if (!triesJudges) {
      try {
        System.out.println("\n" + Connections.plan(court.ours(), query.sql(Engine.HGJOIN)));
      } catch (SQLException | RuntimeException | AssertionError e) {
        System.out.println("\nThere is no plan: " + Verdict.gist(e.toString()));
      }
    }
    Throwable failure = verdict.answers().get(0).failure();
    if (failure != null) {
      failure.printStackTrace(System.out);
    }
    return verdict.outcome().isFault();
  }
}
