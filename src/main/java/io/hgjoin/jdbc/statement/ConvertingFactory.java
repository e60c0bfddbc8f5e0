package io.hgjoin.jdbc.statement;

import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;

/** What the JDBC objects of a graph in this process and of one on a server have in common. */
public abstract class ConvertingFactory implements AvaticaFactory {
  @Override
  public final int getJdbcMajorVersion() {
    return 4;
  }

  @Override
  public final int getJdbcMinorVersion() {
    return 2;
  }

  @Override
  public final HgJoinResultSetMetaData newResultSetMetaData(
      AvaticaStatement statement, Meta.Signature signature) {
    return new HgJoinResultSetMetaData(statement, signature);
  }
}
