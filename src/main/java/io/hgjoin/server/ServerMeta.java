package io.hgjoin.server;

import io.hgjoin.server.Client.Cursor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.MissingResultsException;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.jdbc.JdbcMeta;
import org.apache.calcite.avatica.jdbc.StatementInfo;
import org.apache.calcite.avatica.remote.TypedValue;

/**
 * Avatica's bridge to JDBC, held to {@link ClientLimits}. Thread-safe.
 *
 * <p>Avatica's caches would evict a live client to admit a new one, and its driver answers a lost
 * statement by running it again and skipping rows, which is wrong for a result in no fixed order.
 * So nothing expires from the caches: this class says what is closed, and a lost statement is an
 * error.
 */
final class ServerMeta extends JdbcMeta {
  static final int MOST_PAGE_ROWS = 10_000;

  private final Server.Connector connector;
  private final ClientLimits limits;
  private final Map<String, Client> clients = new ConcurrentHashMap<>();
  private boolean stopped;

  private interface Work<A, R> {
    R on(A argument) throws SQLException, NoSuchStatementException, MissingResultsException;
  }

  ServerMeta(Server.Connector connector, ClientLimits limits) throws SQLException {
    super("", withoutEviction());
    this.connector = connector;
    this.limits = limits;
  }

  private static Properties withoutEviction() {
    Properties settings = new Properties();
    for (String key :
        List.of(
            ConnectionCacheSettings.MAX_CAPACITY.key(),
            ConnectionCacheSettings.EXPIRY_DURATION.key(),
            StatementCacheSettings.MAX_CAPACITY.key(),
            StatementCacheSettings.EXPIRY_DURATION.key())) {
      settings.setProperty(key, String.valueOf(Integer.MAX_VALUE));
    }
    return settings;
  }

  /** Drops the client's properties, which could name a model to read or a class to load. */
  @Override
  public synchronized void openConnection(ConnectionHandle handle, Map<String, String> ignored) {
    if (stopped) {
      throw new Refusal("The server is stopping.", Refusal.NO_CONNECTION);
    }
    if (clients.containsKey(handle.id)) {
      throw new Refusal("A connection with this id is already open.", Refusal.BAD_REQUEST);
    }
    if (clients.size() >= limits.connections()) {
      throw new Refusal(
          "The server has %d connections, which is its limit. Try again later."
              .formatted(clients.size()),
          Refusal.PAST_A_LIMIT);
    }
    try {
      Connection connection = connector.connect();
      // This limits the planning of a statement that is being prepared.
      connection.setNetworkTimeout(Runnable::run, limits.statementSeconds() * 1000);
      clients.put(handle.id, new Client(connection, limits));
    } catch (SQLException e) {
      throw Refusal.of(e);
    }
  }

  @Override
  protected Connection getConnection(String id) {
    Client client = client(id);
    client.touch();
    return client.connection();
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    return withClient(
        handle.id,
        client ->
            new StatementHandle(
                handle.id, register(client, client.connection().createStatement()), null));
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRows) {
    return withClient(
        handle.id,
        client -> {
          PreparedStatement statement = client.connection().prepareStatement(sql);
          statement.setLargeMaxRows(Math.max(0, maxRows));
          Signature signature =
              signature(
                  statement.getMetaData(),
                  statement.getParameterMetaData(),
                  sql,
                  StatementType.SELECT);
          return new StatementHandle(handle.id, register(client, statement), signature);
        });
  }

  private int register(Client client, Statement statement) throws SQLException {
    int id = getStatementIdGenerator().getAndIncrement();
    synchronized (client) {
      client.add(id, statement);
      getStatementCache().put(id, new StatementInfo(statement));
    }
    return id;
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, int pageRows, PrepareCallback callback) {
    long most = maxRows > 0 ? maxRows : -1;
    return start(
        handle, cursor -> super.prepareAndExecute(handle, sql, most, page(pageRows), callback));
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int pageRows) {
    return start(handle, cursor -> super.execute(handle, values, page(pageRows)));
  }

  private ExecuteResult start(StatementHandle handle, Work<Cursor, ExecuteResult> execution) {
    return withCursor(
        handle,
        cursor -> {
          cursor.rowsSent = -1;
          ExecuteResult result = execution.on(cursor);
          cursor.rowsSent = size(result.resultSets.get(0).firstFrame);
          return result;
        });
  }

  /** Avatica ignores the offset, so a request that was sent twice would lose a page in silence. */
  @Override
  public Frame fetch(StatementHandle handle, long offset, int pageRows) {
    return withCursor(
        handle,
        cursor -> {
          if (cursor.rowsSent < 0 || offset != cursor.rowsSent) {
            throw new Refusal(
                "The statement has no result that goes on after row %d. Run it again."
                    .formatted(offset),
                Refusal.NO_RESULT);
          }
          cursor.rowsSent = -1;
          Frame frame = super.fetch(handle, offset, page(pageRows));
          cursor.rowsSent = offset + size(frame);
          return frame;
        });
  }

  /** To Avatica, a page of no rows ends the result, and a negative size means all of it. */
  private static int page(int rows) {
    return rows <= 0 ? AvaticaStatement.DEFAULT_FETCH_SIZE : Math.min(rows, MOST_PAGE_ROWS);
  }

  private static int size(Frame frame) {
    return ((List<?>) frame.rows).size();
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    Client client = clients.get(handle.connectionId);
    if (client != null) {
      client.touch();
      close(client, handle.id);
    }
  }

  private void close(Client client, int statementId) {
    Cursor cursor = client.remove(statementId);
    if (cursor == null) {
      return;
    }
    try {
      cursor.statement.cancel();
    } catch (SQLException e) {
      throw Refusal.of(e);
    } finally {
      synchronized (cursor) {
        release(statementId);
      }
    }
  }

  /** Closes a statement and its result. */
  void release(int statementId) {
    getStatementCache().invalidate(statementId);
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    Client client = clients.remove(handle.id);
    if (client != null) {
      try {
        client.end().forEach(id -> close(client, id));
        client.connection().close();
      } catch (SQLException e) {
        throw Refusal.of(e);
      }
    }
  }

  void closeIdle() {
    clients.forEach(
        (id, client) -> {
          if (client.isIdle()) {
            closeConnection(new ConnectionHandle(id));
          }
        });
  }

  /** Cancels what runs, closes every connection, and opens no more. */
  synchronized void stop() {
    stopped = true;
    clients.keySet().forEach(id -> closeConnection(new ConnectionHandle(id)));
  }

  int connectionCount() {
    return clients.size();
  }

  long statementCount() {
    return getStatementCache().size();
  }

  private Client client(String id) {
    Client client = clients.get(id);
    if (client == null) {
      throw Refusal.noConnection();
    }
    return client;
  }

  private <R> R withClient(String id, Work<Client, R> work) {
    Client client = client(id);
    client.enter();
    try {
      return work.on(client);
    } catch (SQLException
        | NoSuchStatementException
        | MissingResultsException
        | RuntimeException e) {
      throw Refusal.of(e);
    } finally {
      client.leave();
    }
  }

  /** Statement ids are easy to guess, so a statement is found only through its connection. */
  private <R> R withCursor(StatementHandle handle, Work<Cursor, R> work) {
    return withClient(
        handle.connectionId,
        client -> {
          Cursor cursor = client.cursor(handle.id);
          synchronized (cursor) {
            return work.on(cursor);
          }
        });
  }
}
