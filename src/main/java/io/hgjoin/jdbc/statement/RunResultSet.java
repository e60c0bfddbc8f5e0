package io.hgjoin.jdbc.statement;

import io.hgjoin.jdbc.value.ConvertingResultSet;
import io.hgjoin.prepare.BatchPlan;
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
public abstract sealed class RunResultSet extends ConvertingResultSet
    permits BatchResultSet, RowResultSet {
  final AtomicBoolean cancelFlag;
  final long maxRows;

  private final HgJoinConnection connection;
  private final Execution execution;

  RunResultSet(
      AvaticaStatement statement,
      PlanSignature signature,
      HgJoinResultSetMetaData metaData,
      TimeZone zone)
      throws SQLException {
    super(statement, signature, metaData.types(), metaData, zone, null);
    connection = (HgJoinConnection) statement.connection;
    execution = connection.execution(statement.getId());
    cancelFlag = execution.cancelFlag();
    maxRows = statement.getLargeMaxRows() > 0 ? statement.getLargeMaxRows() : Long.MAX_VALUE;
  }

  /** The result of the plan that the statement's execution has been given. */
  public static RunResultSet of(
      AvaticaStatement statement,
      PlanSignature signature,
      HgJoinResultSetMetaData metaData,
      TimeZone zone)
      throws SQLException {
    Execution execution = ((HgJoinConnection) statement.connection).execution(statement.getId());
    BatchPlan batches = execution.plan().plan().batches();
    return batches == null
        ? new RowResultSet(statement, signature, metaData, zone)
        : new BatchResultSet(statement, signature, batches.limit(), metaData, zone);
  }

  /** Frees what the run holds. It may be called again. */
  abstract void closeRun();

  /** To be read when the run starts, and not kept: a result may outlive its version. */
  final Plan plan() {
    return execution.plan().plan();
  }

  final DataContext context() {
    List<@Nullable Object> parameters =
        statement instanceof HgJoinPreparedStatement prepared ? prepared.values() : List.of();
    return new RunContext(connection.session(), execution.plan(), parameters, execution);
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
