package io.hgjoin.judge;

import io.hgjoin.judge.Verdict.Outcome;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Shrinker;
import io.hgjoin.judge.tree.Term;
import io.hgjoin.testing.Connections;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts statements to our engine and to the judges, on the graph of a seed. Not thread-safe. */
final class Court implements AutoCloseable {
  private static final int SEEDS_PER_SAMPLE = 40;

  /** SQLite comes first, since it answers many times faster. */
  private final List<Judge> judges = List.of(new Judge(Engine.SQLITE), new Judge(Engine.DUCKDB));

  private final boolean triesJudges;
  private long sampleNumber;
  private Sample sample = new Sample(0);
  private @Nullable Connection ours;
  private @Nullable Connection withoutRules;
  private long ourNanos;

  /** A court for our engine, or one that leaves it out and tries the judges against each other. */
  Court(boolean triesJudges) throws SQLException {
    this.triesJudges = triesJudges;
  }

  /** Turns to the graph of this seed, which its neighbours share. */
  Sample turnTo(long seed) throws SQLException {
    long number = Math.floorDiv(seed, SEEDS_PER_SAMPLE);
    if (number != sampleNumber) {
      closeOurs();
      sampleNumber = number;
      sample = new Sample(number);
    }
    return sample;
  }

  Connection ours() throws SQLException {
    if (ours == null) {
      ours = Connections.OURS.open(sample.graph(), sample.options().toArray(String[]::new));
    }
    return ours;
  }

  /** Our engine, running each recursion round by round. */
  private Connection withoutRules() throws SQLException {
    if (withoutRules == null) {
      withoutRules = Connections.OURS.open(sample.graph(), "forceDecorrelate=false");
    }
    return withoutRules;
  }

  /** The time that our engine has taken so far. */
  long ourNanos() {
    return ourNanos;
  }

  Verdict hear(Term query) throws SQLException {
    if (triesJudges) {
      return compareJudges(query);
    }
    long start = System.nanoTime();
    Answer our = Answer.of(Engine.HGJOIN, ours(), query);
    ourNanos += System.nanoTime() - start;
    List<Answer> answers = new ArrayList<>(List.of(our));
    if (our.failure() != null) {
      return Verdict.ofFailure(our.failure(), query, answers);
    }
    boolean isRecursive = topic(query).equals("recursion");
    if (isRecursive) {
      Answer plain = Answer.of(Engine.HGJOIN, withoutRules(), query);
      if (!plain.agreesWith(our)) {
        return new Verdict(
            Outcome.WRONG_ROWS,
            "recursion, by our engine without its rules",
            query,
            List.of(our, plain));
      }
    }
    for (Judge judge : judges) {
      Answer answer = judge.answer(query, sample);
      answers.add(answer);
      if (!isRecursive
          && answer.agreesWith(our)
          && Deviation.of(answer.engine(), query).isEmpty()) {
        break;
      }
    }
    return weigh(query, answers);
  }

  /** The verdict on rows of ours, which are the first answer. */
  static Verdict weigh(Term query, List<Answer> answers) {
    Answer our = answers.get(0);
    List<Answer> given = answers.stream().skip(1).filter(Answer::hasRows).toList();
    if (given.isEmpty()) {
      return new Verdict(Outcome.UNDECIDED, "no judge can run it", query, answers);
    }
    List<Answer> trusted =
        given.stream().filter(answer -> Deviation.of(answer.engine(), query).isEmpty()).toList();
    List<Answer> deciding = trusted.isEmpty() ? given : trusted;
    if (!deciding.stream().allMatch(deciding.get(0)::agreesWith)) {
      boolean hasAlly = deciding.stream().anyMatch(our::agreesWith);
      String reason = "the judges disagree, and we agree with " + (hasAlly ? "one" : "neither");
      return new Verdict(Outcome.UNDECIDED, reason, query, answers);
    }
    if (deciding.get(0).agreesWith(our)) {
      return new Verdict(Outcome.RIGHT, "by " + deciding.get(0).engine(), query, answers);
    }
    if (trusted.isEmpty() && given.size() == 1) {
      Deviation deviation = Deviation.of(given.get(0).engine(), query).orElseThrow();
      return new Verdict(Outcome.UNDECIDED, deviation.description(), query, answers);
    }
    boolean isUnanimous = given.size() > 1 && given.get(0).agreesWith(given.get(1));
    String by = isUnanimous ? "both judges" : deciding.get(0).engine() + " alone";
    return new Verdict(Outcome.WRONG_ROWS, topic(query) + ", by " + by, query, answers);
  }

  private Verdict compareJudges(Term query) throws SQLException {
    Answer sqlite = judges.get(0).answer(query, sample);
    Answer duckdb = judges.get(1).answer(query, sample);
    List<Answer> answers = List.of(duckdb, sqlite);
    if (duckdb.failure() != null) {
      String who = sqlite.hasRows() ? "DuckDB: " : "no judge: ";
      String reason = who + Verdict.gist(String.valueOf(duckdb.failure().getMessage()));
      return new Verdict(
          sqlite.hasRows() ? Outcome.REFUSED : Outcome.UNDECIDED, reason, query, answers);
    }
    if (sqlite.failure() != null) {
      String reason = "SQLite: " + Verdict.gist(String.valueOf(sqlite.failure().getMessage()));
      return new Verdict(Outcome.REFUSED, reason, query, answers);
    }
    if (duckdb.agreesWith(sqlite)) {
      return new Verdict(Outcome.RIGHT, "the judges agree", query, answers);
    }
    return Deviation.of(Engine.DUCKDB, query)
        .or(() -> Deviation.of(Engine.SQLITE, query))
        .map(known -> new Verdict(Outcome.UNDECIDED, known.description(), query, answers))
        .orElse(new Verdict(Outcome.WRONG_ROWS, topic(query), query, answers));
  }

  /** The likeliest source of wrong rows, by which they are grouped. */
  private static String topic(Term query) {
    String sql = query.sql(Engine.HGJOIN);
    if (sql.contains("RECURSIVE")) {
      return "recursion";
    }
    boolean isNested = sql.indexOf("SELECT") != sql.lastIndexOf("SELECT");
    if (sql.contains(" OVER ")) {
      return isNested ? "window and sub-query" : "window";
    }
    return isNested ? "sub-query" : "single SELECT";
  }

  /** The same kind of verdict on a smaller statement, after at most so many trials. */
  Verdict shrink(Verdict verdict, int trials) throws SQLException {
    // SQLite takes much that is not SQL, so DuckDB vouches for each candidate where it can.
    Judge voucher = judges.get(judges.get(1).answer(verdict.query(), sample).hasRows() ? 1 : 0);
    Term smallest =
        Shrinker.shrink(
            verdict.query(), candidate -> faresAlike(candidate, verdict, voucher), trials);
    Verdict again = hear(smallest);
    return again.outcome() == verdict.outcome() ? again : verdict;
  }

  private boolean faresAlike(Term candidate, Verdict verdict, Judge voucher) {
    try {
      if (!voucher.answer(candidate, sample).hasRows()) {
        return false;
      }
      Verdict again = hear(candidate);
      return again.outcome() == verdict.outcome()
          && (verdict.outcome() == Outcome.WRONG_ROWS
              ? again.judges() >= verdict.judges()
              : again.reason().equals(verdict.reason()));
    } catch (SQLException e) {
      throw new IllegalStateException("An engine could not be set up", e);
    }
  }

  private void closeOurs() throws SQLException {
    if (ours != null) {
      ours.close();
      ours = null;
    }
    if (withoutRules != null) {
      withoutRules.close();
      withoutRules = null;
    }
  }

  @Override
  public void close() throws SQLException {
    closeOurs();
    for (Judge judge : judges) {
      judge.close();
    }
  }
}
