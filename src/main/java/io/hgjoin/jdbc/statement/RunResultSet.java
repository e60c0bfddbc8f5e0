package io.hgjoin.jdbc.statement;

import io.hgjoin.prepare.Plan;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one run of a plan. The first is found when the statement is executed, and the others
 * as they are read. The run is released when it fails, ends or is closed.
 */
abstract sealed class RunResultSet extends AvaticaResultSet permits BatchResultSet, RowResultSet {
  final AtomicBoolean cancelFlag;
  final long maxRows;

  private final HgJoinConnection connection;
  private final Plan plan;
  private final Execution execution;

  RunResultSet(AvaticaStatement statement, Plan plan, ResultSetMetaData metaData, TimeZone zone)
      throws SQLException {
    super(statement, null, plan, metaData, zone, null);
    this.plan = plan;
    connection = (HgJoinConnection) statement.connection;
    execution = connection.execution(statement.getId());
    cancelFlag = execution.cancelFlag();
    maxRows = statement.getLargeMaxRows() > 0 ? statement.getLargeMaxRows() : Long.MAX_VALUE;
  }

  /** Frees what the run holds. It may be called again. */
  abstract void closeRun();

  final DataContext context() {
    List<TypedValue> parameters =
        statement instanceof HgJoinPreparedStatement prepared ? prepared.values() : List.of();
    return new RunContext(connection.session(), plan, parameters, execution);
  }

  final void release() {
    execution.finish();
    closeRun();
  }

  final SQLException fail(Throwable thrown) {
    release();
    return execution.fail(thrown);
  }

  /** Avatica's own would skip the conversions that it makes for a column's number. */
  @Override
  public final @Nullable Object getObject(String label) throws SQLException {
    return getObject(findColumn(label));
  }

  @Override
  public final void close() {
    release();
    super.close();
  }
}
