package io.hgjoin.jdbc;

import io.hgjoin.jdbc.catalog.HgJoinDatabaseMetaData;
import io.hgjoin.jdbc.statement.ConvertingFactory;
import io.hgjoin.jdbc.statement.HgJoinConnection;
import io.hgjoin.jdbc.statement.HgJoinPreparedStatement;
import io.hgjoin.jdbc.statement.HgJoinResultSetMetaData;
import io.hgjoin.jdbc.statement.HgJoinStatement;
import io.hgjoin.jdbc.statement.PlanSignature;
import io.hgjoin.jdbc.statement.RunResultSet;
import io.hgjoin.jdbc.value.ConvertingResultSet;
import java.sql.SQLException;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** Tells Avatica which classes our JDBC objects have. */
final class JdbcFactory extends ConvertingFactory {
  @Override
  public AvaticaConnection newConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info)
      throws SQLException {
    return (AvaticaConnection) driver.connect(url, info);
  }

  @Override
  public AvaticaStatement newStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      int type,
      int concurrency,
      int holdability) {
    return new HgJoinStatement(
        (HgJoinConnection) connection, handle, type, concurrency, holdability);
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
    return new HgJoinPreparedStatement(
        (HgJoinConnection) connection, handle, signature, type, concurrency, holdability);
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
    return signature instanceof PlanSignature ours
        ? RunResultSet.of(statement, ours, metaData, zone)
        : new ConvertingResultSet(
            statement, signature, metaData.types(), metaData, zone, firstFrame);
  }

  @Override
  public AvaticaSpecificDatabaseMetaData newDatabaseMetaData(AvaticaConnection connection) {
    return new HgJoinDatabaseMetaData((HgJoinConnection) connection);
  }
}
