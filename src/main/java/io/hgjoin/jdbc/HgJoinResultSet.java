package io.hgjoin.jdbc;

import io.hgjoin.jdbc.prepare.Plan;
import io.hgjoin.rel.exec.Cancellable;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;

/** The rows of one run, made as they are read. Not thread-safe. */
final class HgJoinResultSet extends AvaticaResultSet {
  private final HgJoinConnection connection;
  private final Plan plan;
  private final Execution execution;
  private Enumerator<Object> rows = Linq4j.emptyEnumerator();
  private long allowed;
  private boolean pending;

  HgJoinResultSet(AvaticaStatement statement, Plan plan, ResultSetMetaData metaData, TimeZone zone)
      throws SQLException {
    super(statement, null, plan, metaData, zone, null);
    this.plan = plan;
    connection = (HgJoinConnection) statement.connection;
    execution = connection.execution(statement.getId());
    allowed = statement.getLargeMaxRows() > 0 ? statement.getLargeMaxRows() : Long.MAX_VALUE;
  }

  @Override
  protected AvaticaResultSet execute() {
    List<TypedValue> parameters =
        statement instanceof HgJoinPreparedStatement prepared ? prepared.values() : List.of();
    rows = plan.rows(new RunContext(connection.session(), plan, parameters, execution));
    fetch();
    Iterator<Object> iterator =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return pending || fetch();
          }

          @Override
          public Object next() {
            pending = false;
            return rows.current();
          }
        };
    return execute2(MetaImpl.createCursor(plan.cursorFactory, () -> iterator), plan.columns);
  }

  private boolean fetch() {
    try {
      Cancellable.poll(execution.cancelFlag());
      pending = allowed-- > 0 && rows.moveNext();
      return pending;
    } finally {
      if (!pending) {
        release();
      }
    }
  }

  private void release() {
    Enumerator<Object> open = rows;
    rows = Linq4j.emptyEnumerator();
    execution.finish();
    open.close();
  }

  @Override
  public boolean next() throws SQLException {
    try {
      return super.next();
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      throw execution.fail(e);
    }
  }

  @Override
  public void close() {
    release();
    super.close();
  }
}
