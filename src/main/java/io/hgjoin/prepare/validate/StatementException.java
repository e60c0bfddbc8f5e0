package io.hgjoin.prepare.validate;

import io.hgjoin.graph.HgJoinException;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A statement that cannot be run as it is written. */
public final class StatementException extends HgJoinException {
  /** The SQLSTATE of a wrong statement. */
  public static final String SYNTAX = "42000";

  private static final String READ_ONLY = "25006";
  private static final long serialVersionUID = 1L;

  private final String sqlState;

  private StatementException(String message, String sqlState) {
    super(message);
    this.sqlState = sqlState;
  }

  static StatementException of(String message) {
    return new StatementException(message, SYNTAX);
  }

  public static StatementException at(SqlParserPos pos, String message) {
    return at(pos.getLineNum(), pos.getColumnNum(), message);
  }

  public static StatementException at(int line, int column, String message) {
    return of(line < 1 ? message : "Line " + line + ", column " + column + ": " + message);
  }

  /** The same fault in a prepared statement that was right for an earlier version of the graph. */
  public static StatementException outdated(StatementException fault) {
    return of(
        "The graph has been refreshed, and the prepared statement no longer fits it. "
            + fault.getMessage());
  }

  /** The refusal of a write. */
  public static StatementException readOnly() {
    return new StatementException(
        "The graph is read-only, so only queries run. Change the source, then run REFRESH GRAPH.",
        READ_ONLY);
  }

  public String sqlState() {
    return sqlState;
  }
}
