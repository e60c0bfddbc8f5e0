package io.hgjoin.jdbc.statement;

import io.hgjoin.jdbc.value.ConvertingResultSet;
import io.hgjoin.prepare.Plan;
import java.sql.SQLException;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.AvaticaStatement;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one run of a plan. The first is found when the statement is executed, and the others
 * as they are read. The run is released when it fails, ends or is closed.
 */
abstract sealed class RunResultSet extends ConvertingResultSet
    permits BatchResultSet, RowResultSet {
  final AtomicBoolean cancelFlag;
  final long maxRows;

  private final HgJoinConnection connection;
  private final Plan plan;
  private final Execution execution;

  RunResultSet(
      AvaticaStatement statement, Plan plan, HgJoinResultSetMetaData metaData, TimeZone zone)
      throws SQLException {
    super(statement, plan, metaData.types(), metaData, zone, null);
    this.plan = plan;
    connection = (HgJoinConnection) statement.connection;
    execution = connection.execution(statement.getId());
    cancelFlag = execution.cancelFlag();
    maxRows = statement.getLargeMaxRows() > 0 ? statement.getLargeMaxRows() : Long.MAX_VALUE;
  }

  /** Frees what the run holds. It may be called again. */
  abstract void closeRun();

  final DataContext context() {
    List<@Nullable Object> parameters =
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

  @Override
  public final void close() {
    release();
    super.close();
  }
}
