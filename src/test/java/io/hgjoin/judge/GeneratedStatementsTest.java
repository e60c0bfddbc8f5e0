package io.hgjoin.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.judge.Verdict.Outcome;
import io.hgjoin.judge.grammar.Closures;
import io.hgjoin.judge.grammar.Grammar;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Term;
import io.hgjoin.testing.Connections;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A fixed share of the generated statements. {@code src/test/judge SEED --replay} shows one. */
class GeneratedStatementsTest {
  private static final int STATEMENTS = 300;
  private static final int CLOSURES = 100;

  @Test
  void noStatementGivesWrongRowsOrAnInternalError() throws SQLException {
    List<String> reports = new ArrayList<>();
    Set<Outcome> faults = Set.of(Outcome.WRONG_ROWS, Outcome.INTERNAL_ERROR);
    try (Court court = new Court(false)) {
      Docket docket = new Docket(court, new Docket.Reporting(faults, 1, 40, reports::add));
      for (long seed = 0; seed < STATEMENTS; seed++) {
        docket.hear(seed, Grammar.statement(seed));
      }
      String summary = String.join("\n", reports) + "\n" + docket.summary();
      assertThat(docket.faults()).as(summary).isZero();
      // Refusing is no fault, but an engine must not pass by it.
      assertThat(docket.count(Outcome.RIGHT)).as(summary).isGreaterThan(STATEMENTS * 9 / 10);
    }
  }

  /** {@code src/test/judge SEED --closures --replay} shows one. */
  @Test
  void recursionsGiveTheSameRowsWithTheRulesAndWithout() throws SQLException {
    int rewritten = 0;
    try (Court court = new Court(false)) {
      // Each graph serves a run of seeds, so a stride meets more graphs.
      for (long seed = 0; seed < 7 * CLOSURES; seed += 7) {
        court.turnTo(seed);
        Term query = Closures.statement(seed);
        Verdict verdict = court.hear(query);
        assertThat(verdict.outcome())
            .as("Seed %d: %s", seed, verdict.describe())
            .isEqualTo(Outcome.RIGHT);
        rewritten +=
            Connections.plan(court.ours(), query.sql(Engine.HGJOIN)).contains("HgRecursion")
                ? 0
                : 1;
      }
    }
    assertThat(rewritten).isGreaterThan(CLOSURES / 3);
  }
}
