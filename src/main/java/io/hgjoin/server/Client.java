package io.hgjoin.server;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A remote connection: its statements, and whether it is in use. Thread-safe. */
final class Client {
  /** A statement and how far its result has been sent. Whoever runs or reads it holds its lock. */
  static final class Cursor {
    final Statement statement;

    /** Null while there is no result to go on with. */
    @Nullable Pages pages;

    private Cursor(Statement statement) {
      this.statement = statement;
    }
  }

  private final Connection connection;
  private final WireFormat format;
  private final ClientLimits limits;
  private final Map<Integer, Cursor> cursors = new HashMap<>();
  private int requests;
  private long usedAt = System.nanoTime();
  private boolean ended;

  Client(Connection connection, WireFormat format, ClientLimits limits) {
    this.format = format;
    this.connection = connection;
    this.limits = limits;
  }

  Connection connection() {
    return connection;
  }

  WireFormat format() {
    return format;
  }

  /** Keeps the client from being idle until {@link #leave}. */
  synchronized void enter() {
    checkOpen();
    requests++;
  }

  synchronized void leave() {
    requests--;
    touch();
  }

  synchronized void touch() {
    usedAt = System.nanoTime();
  }

  synchronized boolean isIdle() {
    return requests == 0
        && System.nanoTime() - usedAt > TimeUnit.SECONDS.toNanos(limits.idleSeconds());
  }

  /** Takes a new statement and gives it the time limit, or closes it if there is no room. */
  synchronized void add(int id, Statement statement) throws SQLException {
    checkOpen();
    if (cursors.size() >= limits.statements()) {
      statement.close();
      throw new Refusal(
          "The connection has %d open statements, which is the server's limit. Close some."
              .formatted(cursors.size()),
          Refusal.PAST_A_LIMIT);
    }
    statement.setQueryTimeout(limits.statementSeconds());
    cursors.put(id, new Cursor(statement));
  }

  synchronized Cursor cursor(int id) {
    Cursor cursor = cursors.get(id);
    if (cursor == null) {
      throw new Refusal("The connection has no open statement " + id + ".", Refusal.NO_RESULT);
    }
    return cursor;
  }

  synchronized @Nullable Cursor remove(int id) {
    return cursors.remove(id);
  }

  /** Refuses all further requests, and returns the ids of the statements that are still open. */
  synchronized List<Integer> end() {
    ended = true;
    return List.copyOf(cursors.keySet());
  }

  private void checkOpen() {
    if (ended) {
      throw Refusal.noConnection();
    }
  }
}
