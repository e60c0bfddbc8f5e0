package io.hgjoin.jdbc.statement;

import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;

/** What the JDBC objects of a graph in this process and of one on a server have in common. */
public abstract class ConvertingFactory implements AvaticaFactory {
  /** The names and the version that the metadata gives. */
  public static DriverVersion version(UnregisteredDriver driver) {
    return DriverVersion.load(
        driver.getClass(), "io/hgjoin/jdbc/version.properties", "HGJoin", "0.0", "HGJoin", "0.0");
  }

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
