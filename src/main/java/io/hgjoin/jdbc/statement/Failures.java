package io.hgjoin.jdbc.statement;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.google.common.base.Throwables;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.url.Redaction;
import io.hgjoin.prepare.validate.StatementException;
import io.hgjoin.sql.InternalFault;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.runtime.CalciteException;
import org.jspecify.annotations.Nullable;

/** Turns what was thrown, however deeply wrapped, into an SQLException that a user can read. */
public final class Failures {
  private static final String CANNOT_CONNECT = "08001";
  private static final String TOO_MANY_ROWS = "21000";
  private static final String BAD_DATA = "22000";
  private static final String OUT_OF_RANGE = "22003";
  private static final String DIVISION_BY_ZERO = "22012";
  private static final String BAD_CAST = "22018";
  private static final String OUT_OF_MEMORY = "53200";
  private static final String TOO_COMPLEX = "54001";
  private static final String GENERAL = "HY000";

  private Failures() {}

  /** The failure of a connection for which the user wrote these texts, which may hold secrets. */
  public static SQLException ofConnecting(Throwable thrown, List<String> written) {
    Redaction secrets = new Redaction(written);
    return withState(
        Redaction.byLook(secrets.apply(String.valueOf(of(thrown).getMessage()))),
        CANNOT_CONNECT,
        secrets.isLeakedBy(thrown) ? null : thrown);
  }

  /** An exception of the class that JDBC gives an SQLSTATE. */
  public static SQLException withState(String message, String state, @Nullable Throwable cause) {
    return switch (state.substring(0, Math.min(2, state.length()))) {
      case "08" -> new SQLNonTransientConnectionException(message, state, cause);
      case "21", "22" -> new SQLDataException(message, state, cause);
      case "25" -> new SQLNonTransientException(message, state, cause);
      case "42" -> new SQLSyntaxErrorException(message, state, cause);
      default -> new SQLException(message, state, cause);
    };
  }

  /** The failure of a statement. */
  public static SQLException of(Throwable thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof StatementException wrong) {
        return wrong.sqlState().equals(StatementException.SYNTAX)
            ? new SQLSyntaxErrorException(wrong.getMessage(), wrong.sqlState(), wrong)
            : new SQLNonTransientException(wrong.getMessage(), wrong.sqlState(), wrong);
      }
      if (cause instanceof HgJoinException && cause.getCause() instanceof SQLDataException data) {
        return new SQLDataException(cause.getMessage(), data.getSQLState(), cause);
      }
      if (cause instanceof HgJoinException) {
        return cause.getCause() instanceof ArithmeticException
            ? new SQLDataException(cause.getMessage(), OUT_OF_RANGE, cause)
            : new SQLException(cause.getMessage(), GENERAL, cause);
      }
    }
    SQLException failure = ofOthers(thrown);
    // Another adapter's driver may quote its URL. A failed cast quotes only the user's data.
    if (failure instanceof SQLDataException || !new Redaction(List.of()).isLeakedBy(failure)) {
      return failure;
    }
    return withState(
        Redaction.byLook(String.valueOf(failure.getMessage())),
        Objects.requireNonNullElse(failure.getSQLState(), GENERAL),
        null);
  }

  private static SQLException ofOthers(Throwable thrown) {
    Throwable root = Throwables.getRootCause(thrown);
    if (root instanceof SQLException plain) {
      return plain;
    }
    String detail = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof ArithmeticException) {
      return arithmetic(detail, thrown);
    }
    if (root instanceof NumberFormatException) {
      return new SQLDataException(
          "Text that is no number was used as one (" + detail + ").", BAD_CAST, thrown);
    }
    if (root instanceof OutOfMemoryError) {
      return new SQLException(
          "Java's heap of %d MB is full. Give it more with -Xmx, or narrow the query."
              .formatted(Runtime.getRuntime().maxMemory() >> 20),
          OUT_OF_MEMORY,
          thrown);
    }
    if (root instanceof StackOverflowError) {
      return new SQLException(
          "The statement nests too deeply. Write a long chain of ORs as IN.", TOO_COMPLEX, thrown);
    }
    if (detail.endsWith("SINGLE_VALUE")) {
      return new SQLDataException(
          "A sub-query that stands for one value gave several rows. Aggregate it, or use IN.",
          TOO_MANY_ROWS,
          thrown);
    }
    if (InternalFault.is(thrown)) {
      return new SQLException(
          "HGJoin failed by a fault of its own. Please report what led to it.", GENERAL, thrown);
    }
    if (root instanceof CalciteException
        || root instanceof IllegalArgumentException
        || root instanceof JsonProcessingException) {
      return new SQLDataException(detail, BAD_DATA, thrown);
    }
    // Calcite's functions word some of their errors in a bare RuntimeException.
    boolean isBare = root.getClass() == RuntimeException.class;
    return new SQLException(
        isBare ? detail : root.getClass().getSimpleName() + ": " + detail, GENERAL, thrown);
  }

  private static SQLException arithmetic(String detail, Throwable thrown) {
    String words = detail.toLowerCase(Locale.ROOT);
    if (words.contains("zero") || words.contains("undefined")) {
      return new SQLDataException(
          "Division by zero. Divide by NULLIF(x, 0) to get NULL.", DIVISION_BY_ZERO, thrown);
    }
    return new SQLDataException(
        "Numeric overflow (" + detail + "). CAST to a wider type, such as DECIMAL(38) or DOUBLE.",
        OUT_OF_RANGE,
        thrown);
  }
}
