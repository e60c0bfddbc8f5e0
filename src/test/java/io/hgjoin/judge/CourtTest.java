package io.hgjoin.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.judge.Verdict.Outcome;
import io.hgjoin.judge.grammar.Grammar;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Shrinker;
import io.hgjoin.judge.tree.Term;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The generator, the judges and the shrinker, apart from the engine that they try. */
class CourtTest {
  private static final Term PLAIN = Term.syntax("SELECT 1");

  @Test
  void judgesAcceptTheStatementsAndAgree() throws SQLException {
    List<String> reports = new ArrayList<>();
    try (Court court = new Court(true)) {
      Docket docket =
          new Docket(court, new Docket.Reporting(Set.of(Outcome.WRONG_ROWS), 1, 50, reports::add));
      for (long seed = 0; seed < 120; seed++) {
        docket.hear(seed, Grammar.statement(seed));
      }
      assertThat(reports).isEmpty();
      assertThat(docket.count(Outcome.RIGHT)).as(docket.summary()).isGreaterThan(70);
      assertThat(docket.count(Outcome.UNDECIDED)).as(docket.summary()).isLessThan(6);
    }
  }

  @Test
  void generatorWritesEveryConstruct() {
    List<String> statements =
        LongStream.range(0, 1_000).mapToObj(s -> Grammar.statement(s).sql(Engine.HGJOIN)).toList();
    String constructs =
        """
        LEFT JOIN,RIGHT JOIN,FULL JOIN,CROSS JOIN,USING,LATERAL,VALUES,NOT EXISTS,NOT IN (SELECT,\
        ALL (SELECT,ANY (SELECT,UNION ALL,INTERSECT ALL,EXCEPT (,SELECT DISTINCT,GROUPING SETS,\
        ROLLUP,CUBE,GROUPING(,HAVING,COUNT(DISTINCT,FILTER,PERCENTILE_CONT,PERCENTILE_DISC,\
        STRING_AGG,ARRAY_AGG,ROW_NUMBER,DENSE_RANK,PERCENT_RANK,CUME_DIST,NTILE,LAG,LEAD,\
        FIRST_VALUE,LAST_VALUE,NTH_VALUE,ROWS BETWEEN,RANGE BETWEEN,GROUPS BETWEEN,EXCLUDE TIES,\
        IGNORE NULLS,WINDOW,NULLS FIRST,LIMIT,OFFSET,WITH RECURSIVE,NOT REACHES,NOT LINKS TO,VIA,\
        WITHIN 2,DISTANCE""";
    for (String construct : constructs.split(",")) {
      assertThat(statements.stream().anyMatch(sql -> sql.contains(construct)))
          .as(construct)
          .isTrue();
    }
  }

  @Test
  void frameThatIsOneRowTooLongIsFoundAndShrunk() throws SQLException {
    Sample sample = new Sample(0);
    try (Judge judge = new Judge(Engine.SQLITE)) {
      Predicate<Term> fails = query -> showsLongerFrame(query, judge, sample);
      Term found =
          LongStream.range(0, 2_000)
              .mapToObj(Grammar::statement)
              .filter(query -> query.sql(Engine.HGJOIN).length() > 400)
              .filter(fails)
              .findFirst()
              .orElseThrow();
      Term small = Shrinker.shrink(found, fails, 500);
      assertThat(small).matches(fails);
      assertThat(small.sql(Engine.HGJOIN)).contains("1 PRECEDING").hasSizeLessThan(250);
    }
  }

  @Test
  void shrinkerKeepsToItsBound() {
    List<Term> tried = new ArrayList<>();
    Term statement = Grammar.statement(1);
    assertThat(Shrinker.shrink(statement, candidate -> !tried.add(candidate), 3))
        .isSameAs(statement);
    assertThat(tried).hasSize(3);
  }

  @Test
  void judgesConvictUnlessTheyDisagree() {
    assertThat(outcome(PLAIN, "1", null, "1")).isEqualTo(Outcome.RIGHT);
    assertThat(outcome(PLAIN, "1", "2", "2")).isEqualTo(Outcome.WRONG_ROWS);
    assertThat(outcome(PLAIN, "1", null, "2")).isEqualTo(Outcome.WRONG_ROWS);
    assertThat(outcome(PLAIN, "1", "2", "1")).isEqualTo(Outcome.UNDECIDED);
    assertThat(outcome(PLAIN, "1", null, null)).isEqualTo(Outcome.UNDECIDED);
  }

  @Test
  void judgeWithAKnownDeviationDoesNotDecide() {
    Term query = Term.syntax("SELECT (SELECT GROUPING(x) FROM a GROUP BY x)");
    assertThat(outcome(query, "1", null, "2")).isEqualTo(Outcome.UNDECIDED);
    assertThat(outcome(query, "1", "1", "2")).isEqualTo(Outcome.RIGHT);
    assertThat(outcome(query, "1", "2", "1")).isEqualTo(Outcome.WRONG_ROWS);
  }

  @Test
  void refusalNeedsItsStateAndAPosition() {
    assertThat(outcome("Line 1, column 8: No GROUPS", "0A000")).isEqualTo(Outcome.REFUSED);
    assertThat(outcome("No GROUPS", "0A000")).isEqualTo(Outcome.INTERNAL_ERROR);
    assertThat(outcome("Line 1, column 8: Overflow", "22003")).isEqualTo(Outcome.INTERNAL_ERROR);
  }

  private static boolean showsLongerFrame(Term query, Judge judge, Sample sample) {
    if (!query.canBeSaidIn(Engine.SQLITE) || !query.sql(Engine.SQLITE).contains("1 PRECEDING")) {
      return false;
    }
    String sql = query.sql(Engine.SQLITE);
    try {
      Answer right = judge.answer(Term.syntax(sql), sample);
      Answer wrong = judge.answer(Term.syntax(sql.replace("1 PRECEDING", "2 PRECEDING")), sample);
      return right.hasRows() && wrong.hasRows() && !right.agreesWith(wrong);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Outcome outcome(String message, String state) {
    return Verdict.ofFailure(new SQLException(message, state), PLAIN, List.of()).outcome();
  }

  /** Each engine's one row, or null where it cannot run the statement. */
  private static Outcome outcome(
      Term query, String ours, @Nullable String sqlite, @Nullable String duckdb) {
    return Court.weigh(
            query,
            List.of(
                answer(Engine.HGJOIN, ours),
                answer(Engine.SQLITE, sqlite),
                answer(Engine.DUCKDB, duckdb)))
        .outcome();
  }

  private static Answer answer(Engine engine, @Nullable String row) {
    return row == null
        ? new Answer(engine, List.of(), new SQLException())
        : new Answer(engine, List.of(row), null);
  }
}
