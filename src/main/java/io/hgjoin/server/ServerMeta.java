package io.hgjoin.server;

import io.hgjoin.jdbc.statement.HgJoinResultSetMetaData;
import io.hgjoin.jdbc.value.CellType;
import io.hgjoin.server.Client.Cursor;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.jdbc.JdbcMeta;
import org.apache.calcite.avatica.jdbc.StatementInfo;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * Avatica's bridge to JDBC, held to {@link ClientLimits}. Only metadata takes the bridge's own way
 * with values, which goes through time zones. Thread-safe.
 *
 * <p>Avatica's caches would evict a live client to admit a new one, and its driver answers a lost
 * statement by running it again and skipping rows, which is wrong for a result in no fixed order.
 * So nothing expires from the caches: this class says what is closed, and a lost statement is an
 * error.
 */
final class ServerMeta extends JdbcMeta {
  private final Server.Connector connector;
  private final ClientLimits limits;
  private final Map<String, Client> clients = new ConcurrentHashMap<>();
  private boolean stopped;

  private interface Work<A, R> {
    R on(A argument) throws SQLException;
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

  synchronized void open(String id, WireFormat format) {
    if (stopped) {
      throw new Refusal("The server is stopping.", Refusal.NO_CONNECTION);
    }
    if (clients.containsKey(id)) {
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
      clients.put(id, new Client(connection, format, limits));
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
          Signature signature = describe(statement, statement.getMetaData(), sql, client.format());
          return new StatementHandle(handle.id, register(client, statement), signature);
        });
  }

  private static Signature describe(
      Statement statement, ResultSetMetaData metaData, @Nullable String sql, WireFormat format)
      throws SQLException {
    ParameterMetaData parameters =
        statement instanceof PreparedStatement prepared ? prepared.getParameterMetaData() : null;
    Signature usual = signature(metaData, parameters, sql, StatementType.SELECT);
    List<CellType> types = metaData.unwrap(HgJoinResultSetMetaData.class).types();
    List<ColumnMetaData> columns =
        usual.columns.stream().map(each -> format.column(each, types.get(each.ordinal))).toList();
    return new Signature(
        columns, sql, usual.parameters, Map.of(), CursorFactory.LIST, StatementType.SELECT);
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
    return start(
        handle,
        sql,
        pageRows,
        statement -> {
          statement.setLargeMaxRows(Math.max(0, maxRows));
          return statement.executeQuery(sql);
        });
  }

  @Override
  public ExecuteResult execute(
      StatementHandle handle, @Nullable List<@Nullable TypedValue> values, int pageRows) {
    return start(
        handle,
        handle.signature == null ? null : handle.signature.sql,
        pageRows,
        statement -> {
          if (!(statement instanceof PreparedStatement prepared)) {
            throw new Refusal("Statement " + handle.id + " was not prepared.", Refusal.BAD_REQUEST);
          }
          prepared.clearParameters();
          for (int i = 0; values != null && i < values.size(); i++) {
            TypedValue value = values.get(i);
            if (value != null) {
              prepared.setObject(i + 1, WireFormat.plain(value));
            }
          }
          return prepared.executeQuery();
        });
  }

  private ExecuteResult start(
      StatementHandle handle,
      @Nullable String sql,
      int pageRows,
      Work<Statement, ResultSet> query) {
    return withCursor(
        handle,
        cursor -> {
          cursor.pages = null;
          WireFormat format = client(handle.connectionId).format();
          ResultSet rows = query.on(cursor.statement);
          Signature signature = describe(cursor.statement, rows.getMetaData(), sql, format);
          Pages pages = new Pages(rows, format);
          Frame first = pages.first(pageRows);
          cursor.pages = pages;
          return new ExecuteResult(
              List.of(
                  MetaResultSet.create(handle.connectionId, handle.id, true, signature, first)));
        });
  }

  @Override
  public Frame fetch(StatementHandle handle, long offset, int pageRows) {
    return withCursor(
        handle,
        cursor -> {
          Pages pages = cursor.pages;
          if (pages == null || !pages.goesOnAt(offset)) {
            throw new Refusal(
                "The statement has no result that goes on after row %d. Run it again."
                    .formatted(offset),
                Refusal.NO_RESULT);
          }
          // A page that fails has lost its rows, so none may follow it.
          cursor.pages = null;
          Frame frame = pages.next(pageRows);
          cursor.pages = pages;
          return frame;
        });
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
    } catch (SQLException | RuntimeException e) {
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
