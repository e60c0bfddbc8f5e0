package io.hgjoin.jdbc.remote;

import io.hgjoin.jdbc.statement.HgJoinResultSetMetaData;
import io.hgjoin.jdbc.value.ConvertingResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.util.ListIteratorCursor;

/** A result that a server sends in pages. Not thread-safe. */
final class RemoteResultSet extends ConvertingResultSet {
  /** The protocol has no place for a prepared statement's limit, so the client keeps it. */
  private long rowsLeft;

  RemoteResultSet(
      AvaticaStatement statement,
      Meta.Signature signature,
      HgJoinResultSetMetaData metaData,
      TimeZone zone,
      Meta.Frame firstFrame)
      throws SQLException {
    super(statement, signature, metaData.types(), metaData, zone, firstFrame);
    rowsLeft = statement.getLargeMaxRows() > 0 ? statement.getLargeMaxRows() : Long.MAX_VALUE;
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    if (rowsLeft-- == 0) {
      read(new ListIteratorCursor(Collections.emptyIterator()));
    }
    return RemoteFailures.explaining(super::next);
  }
}
