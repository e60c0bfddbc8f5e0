package io.hgjoin.judge;

import io.hgjoin.judge.Verdict.Outcome;
import io.hgjoin.judge.tree.Term;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The verdicts on a range of seeds, counted by outcome and reason. Not thread-safe. */
final class Docket {
  private final Map<Outcome, Map<String, Integer>> counts = new EnumMap<>(Outcome.class);
  private final Court court;
  private final Reporting reporting;
  private int heard;
  private int withRows;
  private long hearingNanos;
  private long ourNanos;

  /**
   * Which verdicts are shrunk and written out.
   *
   * @param examples how many of each outcome and reason
   * @param trials the bound on the shrinker's work for each
   */
  record Reporting(Set<Outcome> outcomes, int examples, int trials, Consumer<String> out) {}

  Docket(Court court, Reporting reporting) {
    this.court = court;
    this.reporting = reporting;
  }

  void hear(long seed, Term statement) throws SQLException {
    long start = System.nanoTime();
    long ourStart = court.ourNanos();
    court.turnTo(seed);
    Verdict verdict = court.hear(statement);
    hearingNanos += System.nanoTime() - start;
    ourNanos += court.ourNanos() - ourStart;
    heard++;
    if (verdict.outcome() == Outcome.RIGHT && !verdict.answers().get(0).rows().isEmpty()) {
      withRows++;
    }
    int seen =
        counts
            .computeIfAbsent(verdict.outcome(), unused -> new TreeMap<>())
            .merge(verdict.reason(), 1, Integer::sum);
    if (reporting.outcomes().contains(verdict.outcome()) && seen <= reporting.examples()) {
      Verdict small = court.shrink(verdict, reporting.trials());
      String heading = "Seed " + seed + ", " + small.outcome() + ": " + small.reason();
      reporting.out().accept(heading + "\n" + small.describe());
    }
  }

  int count(Outcome outcome) {
    return counts.getOrDefault(outcome, Map.of()).values().stream().mapToInt(n -> n).sum();
  }

  int faults() {
    return counts.keySet().stream().filter(Outcome::isFault).mapToInt(this::count).sum();
  }

  String summary() {
    StringBuilder text = new StringBuilder();
    for (Outcome outcome : Outcome.values()) {
      text.append("%7d %s%n".formatted(count(outcome), outcome));
      counts.getOrDefault(outcome, Map.of()).entrySet().stream()
          .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
          .forEach(entry -> text.append("%13d %s%n".formatted(entry.getValue(), entry.getKey())));
    }
    double millis = 1e6 * Math.max(1, heard);
    return text
        + "%d statements; %d of the right answers have rows.%n".formatted(heard, withRows)
        + "Each took %.1f ms in our engine, and %.1f ms in the harness and the judges."
            .formatted(ourNanos / millis, (hearingNanos - ourNanos) / millis);
  }
}
