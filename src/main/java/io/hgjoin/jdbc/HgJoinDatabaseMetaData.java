package io.hgjoin.jdbc;

import org.apache.calcite.avatica.AvaticaDatabaseMetaData;

/** What SQL tools ask before they query. */
final class HgJoinDatabaseMetaData extends AvaticaDatabaseMetaData {
  HgJoinDatabaseMetaData(HgJoinConnection connection) {
    super(connection);
  }
}
