package io.hgjoin.jdbc.remote;

import com.google.common.base.Throwables;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.statement.Failures;
import java.sql.SQLException;
import org.apache.calcite.avatica.AvaticaClientRuntimeException;
import org.apache.calcite.avatica.AvaticaSqlException;

/** Finds the server's own error in what Avatica's client throws, which is often unchecked. */
final class RemoteFailures {
  private static final String CONNECTION_FAILED = "08006";

  /** A call that reaches the server. */
  interface Call<T> {
    T run() throws SQLException;
  }

  private RemoteFailures() {}

  static <T> T explaining(Call<T> call) throws SQLException {
    try {
      return call.run();
    } catch (SQLException | RuntimeException e) {
      throw of(e);
    }
  }

  static SQLException of(Exception thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof AvaticaClientRuntimeException error) {
        return fromServer(String.valueOf(error.getMessage()), error.getSqlState());
      }
      if (cause instanceof AvaticaSqlException error) {
        return fromServer(error.getErrorMessage(), error.getSQLState());
      }
      if (cause instanceof HgJoinException) {
        return Failures.of(cause);
      }
    }
    Throwable root = Throwables.getRootCause(thrown);
    if (root instanceof SQLException own) {
      return own;
    }
    String detail = String.valueOf(root.getMessage());
    if (detail.endsWith("HTTP/401")) {
      detail = "The server wants another user or password (HTTP 401).";
    } else if (detail.endsWith("HTTP/429")) {
      detail = "Too many logins from this address failed (HTTP 429). Try again in a minute.";
    }
    return Failures.withState(detail, CONNECTION_FAILED, thrown);
  }

  private static SQLException fromServer(String message, String sqlState) {
    return Failures.withState(
        message.replaceFirst("(?s)^.*?Remote driver error: ", ""), sqlState, null);
  }
}
