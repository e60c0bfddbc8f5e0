package io.hgjoin.explorer.client;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one request, run one after another and kept for the page to show. One thread
 * runs them, and any may cancel.
 */
public final class Inquiry {
  /** A statement that was run. One with no purpose only serves the others. */
  public record Step(@Nullable String purpose, String sql, double millis) {}

  /** Reads the current row. */
  public interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Takes note of the current row. */
  public interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  private final Connection connection;
  private final Outline outline;
  private final PausedResult paused;
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Statement running;
  private boolean isCancelled;

  Inquiry(Connection connection, Outline outline, PausedResult paused) {
    this.connection = connection;
    this.outline = outline;
    this.paused = paused;
  }

  public Outline outline() {
    return outline;
  }

  public List<Step> steps() {
    return List.copyOf(steps);
  }

  public <T> List<T> list(@Nullable String purpose, String sql, RowReader<T> reader)
      throws SQLException {
    List<T> rows = new ArrayList<>();
    forEach(purpose, sql, row -> rows.add(reader.read(row)));
    return rows;
  }

  public void forEach(@Nullable String purpose, String sql, RowVisitor visitor)
      throws SQLException {
    long start = System.nanoTime();
    try (Statement statement = newStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        visitor.visit(rows);
      }
    }
    steps.add(new Step(purpose, sql, (System.nanoTime() - start) / 1e6));
  }

  /** A statement that is cancelled with the rest. The caller closes it. */
  public Statement newStatement() throws SQLException {
    return watch(connection.createStatement());
  }

  /** The user's own statement, standing before a row. The caller closes or pauses it. */
  public OpenResult open(String sql, long row) throws SQLException {
    OpenResult result = paused.take(sql, row);
    if (result != null) {
      watch(result.statement());
      return result;
    }
    return OpenResult.at(newStatement(), sql, row);
  }

  /** Keeps a result open for its next page. */
  public synchronized void pause(OpenResult result) {
    running = null;
    if (isCancelled) {
      result.close();
    } else {
      paused.keep(result);
    }
  }

  /**
   * Stops the statement that runs, and refuses further ones. JDBC forgets a cancel that comes just
   * before its statement starts, so call this until the request has ended.
   */
  public synchronized void cancel() {
    isCancelled = true;
    try {
      if (running != null) {
        running.cancel();
      }
    } catch (SQLException closed) {
      running = null;
    }
  }

  private synchronized Statement watch(Statement statement) throws SQLException {
    if (isCancelled) {
      statement.close();
      throw new SQLException("The statement was cancelled.");
    }
    running = statement;
    return statement;
  }
}
