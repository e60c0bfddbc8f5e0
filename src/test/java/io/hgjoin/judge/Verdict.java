package io.hgjoin.judge;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Term;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a statement fared.
 *
 * @param reason what tells this kind of outcome from others, with no names or numbers in it
 * @param answers those of the engines that were asked; the one on trial comes first
 */
record Verdict(Outcome outcome, String reason, Term query, List<Answer> answers) {
  private static final Pattern POSITION = Pattern.compile("(?i)line \\d+, column \\d+:? ?");

  /** The kinds of verdict. */
  enum Outcome {
    RIGHT,
    WRONG_ROWS,
    INTERNAL_ERROR,
    REFUSED,
    UNDECIDED;

    boolean isFault() {
      return this == WRONG_ROWS || this == INTERNAL_ERROR;
    }
  }

  /** A clean refusal has the SQLSTATE 42000 or 0A000, and a position. All else is a fault. */
  static Verdict ofFailure(Throwable failure, Term query, List<Answer> answers) {
    Matcher position = POSITION.matcher(String.valueOf(failure.getMessage()));
    if (failure instanceof SQLException refusal
        && ("42000".equals(refusal.getSQLState()) || "0A000".equals(refusal.getSQLState()))
        && position.find()) {
      return new Verdict(Outcome.REFUSED, gist(position.replaceFirst("")), query, answers);
    }
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = gist(String.valueOf(cause.getMessage())).replaceFirst("[:(\\[{].*", "");
    StackTraceElement[] trace = cause.getStackTrace();
    String place =
        trace.length == 0
            ? ""
            : " at "
                + trace[0].getClassName().replaceFirst(".*\\.", "")
                + "."
                + trace[0].getMethodName();
    String reason = cause.getClass().getSimpleName() + place + ": " + message;
    return new Verdict(Outcome.INTERNAL_ERROR, reason, query, answers);
  }

  /** A message's first line, without what varies from one statement to the next. */
  static String gist(String message) {
    String line =
        message
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("'[^']*\\d[^']*'|\\bt\\d+\\.\\w+", "_")
            .replaceAll("\\d+", "N");
    return line.substring(0, Math.min(line.length(), 110));
  }

  /** How many judges were asked and gave rows. */
  long judges() {
    return answers.stream().skip(1).filter(Answer::hasRows).count();
  }

  /** The statement and each engine's answer, a line each. */
  String describe() {
    StringBuilder text = new StringBuilder("  " + query.sql(Engine.HGJOIN));
    Answer first = answers.get(0);
    Answer second = answers.stream().skip(1).filter(Answer::hasRows).findFirst().orElse(first);
    for (Answer answer : answers) {
      String rows = answer.describeBeside(answer.equals(first) ? second : first);
      text.append("\n    ").append(answer.engine()).append(": ").append(rows);
    }
    return text.toString();
  }
}
