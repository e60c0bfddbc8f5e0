package io.hgjoin.jdbc.statement;

import io.hgjoin.sql.function.Checkpoint;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;

/** The result of a plan with one of Calcite's operators at its root. Not thread-safe. */
public final class RowResultSet extends RunResultSet {
  private Enumerator<Object> rows = Linq4j.emptyEnumerator();
  private long fetched;
  private boolean pending;

  RowResultSet(
      AvaticaStatement statement,
      PlanSignature signature,
      HgJoinResultSetMetaData metaData,
      TimeZone zone)
      throws SQLException {
    super(statement, signature, metaData, zone);
  }

  @Override
  protected AvaticaResultSet execute() {
    rows = plan().rows(context());
    fetch();
    // Unlike linq4j's iterator, this one does not read a row ahead.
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
    return read(MetaImpl.createCursor(signature.cursorFactory, () -> iterator));
  }

  private boolean fetch() {
    try {
      Checkpoint.poll(cancelFlag);
      pending = fetched++ < maxRows && rows.moveNext();
      return pending;
    } finally {
      if (!pending) {
        release();
      }
    }
  }

  @Override
  public boolean next() throws SQLException {
    try {
      return super.next();
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      throw fail(e);
    }
  }

  @Override
  void closeRun() {
    Enumerator<Object> open = rows;
    rows = Linq4j.emptyEnumerator();
    pending = false;
    open.close();
  }
}
