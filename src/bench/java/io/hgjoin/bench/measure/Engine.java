package io.hgjoin.bench.measure;

import java.sql.SQLException;
import java.util.concurrent.TimeoutException;

/** A database that holds one graph. Not thread-safe. */
public interface Engine extends AutoCloseable {
  String name();

  /** Runs a query and reads every cell; fails soon after the deadline. */
  Answer run(String sql, Deadline deadline) throws SQLException, TimeoutException;

  /** The query as something to time. */
  default Stopwatch.Task<Answer> task(String sql) {
    return deadline -> run(sql, deadline);
  }

  @Override
  void close() throws SQLException;
}
