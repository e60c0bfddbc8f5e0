package io.hgjoin.jdbc.remote;

import io.hgjoin.jdbc.statement.ConvertingFactory;
import io.hgjoin.jdbc.statement.HgJoinResultSetMetaData;
import io.hgjoin.jdbc.url.Url;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** Tells Avatica which classes a client's JDBC objects have. */
final class RemoteFactory extends ConvertingFactory {
  @Override
  public AvaticaConnection newConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info) {
    return new AvaticaConnection(driver, factory, Url.PREFIX + info.getProperty("url"), info) {
      @Override
      public PreparedStatement prepareStatement(String sql, int type, int concurrency, int hold)
          throws SQLException {
        checkOpen();
        // Avatica's own would drop the server's message.
        Meta.StatementHandle prepared =
            RemoteFailures.explaining(() -> meta.prepare(handle, sql, -1));
        return newPreparedStatement(this, prepared, prepared.signature, type, concurrency, hold);
      }
    };
  }

  @Override
  public AvaticaStatement newStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    return RemoteFailures.explaining(
        () -> new TextStatement(connection, handle, type, concurrency, holdability));
  }

  @Override
  public AvaticaPreparedStatement newPreparedStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    return new RemotePreparedStatement(
        connection, handle, signature, type, concurrency, holdability);
  }

  @Override
  public AvaticaResultSet newResultSet(
      AvaticaStatement statement,
      QueryState state,
      Meta.Signature signature,
      TimeZone zone,
      Meta.Frame firstFrame)
      throws SQLException {
    HgJoinResultSetMetaData metaData = newResultSetMetaData(statement, signature);
    return new RemoteResultSet(statement, signature, metaData, zone, firstFrame);
  }

  @Override
  public AvaticaSpecificDatabaseMetaData newDatabaseMetaData(AvaticaConnection connection) {
    return new AvaticaDatabaseMetaData(connection) {};
  }

  private static final class TextStatement extends AvaticaStatement {
    TextStatement(
        AvaticaConnection connection,
        Meta.@Nullable StatementHandle handle,
        int type,
        int concurrency,
        int holdability) {
      super(connection, handle, type, concurrency, holdability);
    }

    @Override
    protected void executeInternal(String sql) throws SQLException {
      try {
        super.executeInternal(sql);
      } catch (SQLException | RuntimeException e) {
        throw RemoteFailures.of(e);
      }
    }
  }
}
