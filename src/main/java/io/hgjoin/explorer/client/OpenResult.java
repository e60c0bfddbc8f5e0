package io.hgjoin.explorer.client;

import io.hgjoin.result.Result;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's result, read a row ahead so that it knows its last page. Not thread-safe. */
public final class OpenResult implements AutoCloseable {
  private final Statement statement;
  private final String sql;
  private final ResultSetMetaData columns;
  private final Result result;
  private long position;
  private boolean hasMore;

  private OpenResult(Statement statement, String sql) throws SQLException {
    this.statement = statement;
    this.sql = sql;
    ResultSet rows = statement.executeQuery(sql);
    columns = rows.getMetaData();
    result = new Result(rows);
    hasMore = result.next();
  }

  /** Runs a statement, and passes over the rows before one. */
  static OpenResult at(Statement statement, String sql, long row) throws SQLException {
    try {
      OpenResult result = new OpenResult(statement, sql);
      while (result.hasMore && result.position < row) {
        result.advance();
      }
      return result;
    } catch (SQLException | RuntimeException e) {
      statement.close();
      throw e;
    }
  }

  public ResultSetMetaData columns() {
    return columns;
  }

  public boolean hasMore() {
    return hasMore;
  }

  /** The next row, with values as {@link Result} gives them. */
  public List<@Nullable Object> next() throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column = 0; column < columns.getColumnCount(); column++) {
      values.add(result.value(column));
    }
    advance();
    return values;
  }

  private void advance() throws SQLException {
    hasMore = result.next();
    position++;
  }

  boolean standsAt(String wantedSql, long row) {
    return sql.equals(wantedSql) && position == row;
  }

  Statement statement() {
    return statement;
  }

  @Override
  public void close() {
    try {
      statement.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
