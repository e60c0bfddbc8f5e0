package io.hgjoin.bench.measure;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;

/** What is kept of a result to check it: its number of rows, and the sum of all its cells. */
public record Answer(long rows, long sum) {

  /** Reads every cell of a result whose columns are all integers. */
  public static Answer read(ResultSet result) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    int width = columns.getColumnCount();
    boolean isNarrow = true;
    for (int column = 1; column <= width; column++) {
      isNarrow &= columns.getColumnType(column) == Types.INTEGER;
    }
    long rows = 0;
    long sum = 0;
    while (result.next()) {
      rows++;
      for (int column = 1; column <= width; column++) {
        sum += isNarrow ? result.getInt(column) : result.getLong(column);
      }
    }
    return new Answer(rows, sum);
  }

  /** The answer of both results together; the rows may not pass BIGINT, but the sum wraps. */
  public Answer plus(Answer other) {
    return new Answer(Math.addExact(rows, other.rows), sum + other.sum);
  }

  /** Ends the benchmark unless this is the expected answer. */
  public void check(Answer expected, String what) {
    if (!equals(expected)) {
      throw new IllegalStateException(what + " gave " + this + ", not " + expected);
    }
  }
}
