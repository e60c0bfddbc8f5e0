package io.hgjoin.server;

import com.google.common.base.Throwables;
import java.sql.SQLException;
import java.util.Objects;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.NoSuchConnectionException;
import org.apache.calcite.avatica.remote.AvaticaRuntimeException;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;

/** An error as a client sees it: a message and an SQLSTATE, without the server's stack trace. */
final class Refusal extends AvaticaRuntimeException {
  static final String NO_CONNECTION = "08003";
  static final String BAD_REQUEST = "08P01";
  static final String NO_RESULT = "24000";
  static final String READ_ONLY = "25006";
  static final String PAST_A_LIMIT = "53400";
  private static final String GENERAL = "HY000";

  Refusal(String message, String sqlState) {
    super(message, code(sqlState), sqlState, AvaticaSeverity.ERROR);
  }

  static Refusal of(Throwable thrown) {
    for (Throwable cause : Throwables.getCausalChain(thrown)) {
      if (cause instanceof Refusal refusal) {
        return refusal;
      }
      if (cause instanceof NoSuchConnectionException) {
        return noConnection();
      }
      if (cause instanceof SQLException failure) {
        return new Refusal(
            String.valueOf(failure.getMessage()),
            Objects.requireNonNullElse(failure.getSQLState(), GENERAL));
      }
    }
    return new Refusal(Throwables.getRootCause(thrown).toString(), GENERAL);
  }

  /** For what Avatica throws around a call: a request that it cannot decode, above all. */
  static Refusal ofRequest(Exception thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    String detail = String.valueOf(thrown.getMessage()).lines().findFirst().orElse("");
    return new Refusal("The request is not one of Avatica's: " + detail, BAD_REQUEST);
  }

  /** A statement's signature can name a class, which Avatica loads as it decodes the request. */
  static Refusal namesAClass() {
    return new Refusal("A request may not name a class.", BAD_REQUEST);
  }

  static Refusal noConnection() {
    return new Refusal(
        "The connection is closed, perhaps because it was idle. Open a new one.", NO_CONNECTION);
  }

  /** By this code, a driver that was told to reconnect knows when to. */
  private static int code(String sqlState) {
    return sqlState.equals(NO_CONNECTION)
        ? ErrorResponse.MISSING_CONNECTION_ERROR_CODE
        : ErrorResponse.UNKNOWN_ERROR_CODE;
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
