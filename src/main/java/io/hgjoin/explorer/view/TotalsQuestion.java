package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The graph's size, and the first of its problems. */
record TotalsQuestion() implements Question {
  private static final int MOST_PROBLEMS = 20;

  /** It counts all the problems, and lists the first. */
  record Answer(
      long nodes,
      long edges,
      long problemCount,
      List<Problem> problems,
      @Nullable String refreshError) {}

  /** A row of {@code hgjoin.problems}. */
  record Problem(String file, @Nullable String line, String message) {}

  @Override
  public Answer answer(Inquiry inquiry) throws SQLException {
    List<Problem> problems =
        inquiry.list(
            "What was skipped or guessed",
            "SELECT file, line, message FROM hgjoin.problems LIMIT " + MOST_PROBLEMS,
            row -> new Problem(row.getString(1), row.getString(2), row.getString(3)));
    return inquiry
        .list(
            "The graph's size, and why a refresh failed",
            """
            SELECT nodes, edges, (SELECT COUNT(*) FROM hgjoin.problems) AS problems, error
            FROM hgjoin.summary, hgjoin.status""",
            row ->
                new Answer(
                    row.getLong(1), row.getLong(2), row.getLong(3), problems, row.getString(4)))
        .get(0);
  }
}
