package io.hgjoin.jdbc;

import io.hgjoin.jdbc.catalog.CatalogMeta;
import io.hgjoin.jdbc.statement.HgJoinConnection;
import io.hgjoin.prepare.validate.StatementException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;

/** Answers the calls by which Avatica's JDBC classes prepare and run statements. */
final class HgJoinMeta extends CatalogMeta {
  private final HgJoinConnection owner;

  HgJoinMeta(HgJoinConnection owner) {
    super(owner);
    this.owner = owner;
    connProps.setAutoCommit(true).setTransactionIsolation(Connection.TRANSACTION_NONE);
  }

  @Override
  public synchronized StatementHandle createStatement(ConnectionHandle connection) {
    return super.createStatement(connection);
  }

  @Override
  public StatementHandle prepare(ConnectionHandle connection, String sql, long maxRows) {
    try {
      StatementHandle handle = createStatement(connection);
      handle.signature = owner.plans().prepare(handle.id, sql);
      return handle;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, int firstRows, PrepareCallback callback) {
    try {
      callback.clear();
      Signature plan = owner.plans().pin(owner.execution(handle.id), sql);
      callback.assign(plan, null, -1);
      callback.execute();
      return result(handle, plan);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  @SuppressWarnings("deprecation")
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback) {
    return prepareAndExecute(handle, sql, maxRows, -1, callback);
  }

  /** Only finds the plan: the result set that Avatica then makes is what runs it. */
  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int firstRows) {
    try {
      return result(handle, owner.pinPrepared(handle));
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  @SuppressWarnings("deprecation")
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long maxRows) {
    return execute(handle, values, -1);
  }

  private static ExecuteResult result(StatementHandle handle, Signature plan) {
    return new ExecuteResult(
        List.of(MetaResultSet.create(handle.connectionId, handle.id, false, plan, null)));
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle handle, List<String> sql) {
    throw StatementException.readOnly();
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> values) {
    throw StatementException.readOnly();
  }

  /** Only metadata comes in frames, and all of it in the first. */
  @Override
  public Frame fetch(StatementHandle handle, long offset, int maxRows) {
    return Frame.EMPTY;
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    return false;
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    owner.forget(handle.id);
  }

  @Override
  public void commit(ConnectionHandle connection) {
    // Nothing is ever written.
  }

  @Override
  public void rollback(ConnectionHandle connection) {
    // Nothing is ever written.
  }
}
