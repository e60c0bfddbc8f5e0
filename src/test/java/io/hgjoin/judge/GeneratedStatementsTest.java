package io.hgjoin.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.judge.Verdict.Outcome;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A fixed share of the generated statements. {@code src/test/judge SEED --replay} shows one. */
class GeneratedStatementsTest {
  private static final int STATEMENTS = 300;

  @Test
  void noStatementGivesWrongRowsOrAnInternalError() throws SQLException {
    List<String> reports = new ArrayList<>();
    Set<Outcome> faults = Set.of(Outcome.WRONG_ROWS, Outcome.INTERNAL_ERROR);
    try (Court court = new Court(false)) {
      Docket docket = new Docket(court, new Docket.Reporting(faults, 1, 40, reports::add));
      for (long seed = 0; seed < STATEMENTS; seed++) {
        docket.hear(seed);
      }
      String summary = String.join("\n", reports) + "\n" + docket.summary();
      assertThat(docket.faults()).as(summary).isZero();
      // Refusing is no fault, but an engine must not pass by it.
      assertThat(docket.count(Outcome.RIGHT)).as(summary).isGreaterThan(STATEMENTS * 9 / 10);
    }
  }
}
