package io.hgjoin.load.definition;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;

/** What a database needs, beyond plain JDBC, to stream exact values from one snapshot. */
enum Vendor {
  SQLITE,
  H2,
  /** MySQL and MariaDB, through the driver of either. */
  MYSQL,
  OTHER;

  private static final int FETCH_SIZE = 10_000;

  static Vendor of(DatabaseMetaData database) throws SQLException {
    return switch (database.getDatabaseProductName()) {
      case "SQLite" -> SQLITE;
      case "H2" -> H2;
      case "MySQL", "MariaDB" -> MYSQL;
      default -> OTHER;
    };
  }

  /** The properties to connect to this URL with. */
  static Map<String, String> properties(String url) {
    if (url.startsWith("jdbc:sqlite:")) {
      // SQLITE_OPEN_READWRITE without SQLITE_OPEN_CREATE: a mistyped path must not make a file.
      return Map.of("open_mode", "2");
    }
    if (url.startsWith("jdbc:mysql:") || url.startsWith("jdbc:mariadb:")) {
      // Only prepared statements get a FLOAT whole; the text protocol rounds it to six digits.
      return Map.of("useServerPrepStmts", "true", "yearIsDateType", "false");
    }
    return Map.of();
  }

  /** Starts a read-only transaction that sees one state; returns false if there are none. */
  boolean begin(Connection connection) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    // H2's repeatable read takes each table's snapshot when that table is first read.
    int level =
        this != H2
                && database.supportsTransactionIsolationLevel(
                    Connection.TRANSACTION_REPEATABLE_READ)
            ? Connection.TRANSACTION_REPEATABLE_READ
            : Connection.TRANSACTION_SERIALIZABLE;
    if (!database.supportsTransactionIsolationLevel(level)) {
      return false;
    }
    if (this == SQLITE) {
      execute(connection, "PRAGMA query_only = ON");
    } else {
      connection.setReadOnly(true);
    }
    connection.setTransactionIsolation(level);
    // PostgreSQL streams rows only inside a transaction.
    connection.setAutoCommit(false);
    if (this == MYSQL) {
      execute(connection, "START TRANSACTION READ ONLY, WITH CONSISTENT SNAPSHOT");
    }
    return true;
  }

  /**
   * A sub-query that is quick to join with, even if its table has no index. MariaDB would compare
   * all pairs of rows, but a LIMIT makes it store the result and index that.
   */
  String indexed(String query) {
    return this == MYSQL ? query + " LIMIT " + Long.MAX_VALUE : query;
  }

  /** Runs a query whose rows arrive as they are read. Close them before the next is run. */
  ResultSet stream(Connection connection, String sql) throws SQLException {
    if (this != MYSQL) {
      // A prepared statement would take PostgreSQL's operator ? for a parameter.
      Statement statement = connection.createStatement();
      statement.setFetchSize(FETCH_SIZE);
      return statement.executeQuery(sql);
    }
    PreparedStatement statement = connection.prepareStatement(sql);
    // MySQL's driver streams at this one size, which MariaDB's refuses.
    boolean isConnectorJ = connection.getMetaData().getDriverName().startsWith("MySQL");
    statement.setFetchSize(isConnectorJ ? Integer.MIN_VALUE : FETCH_SIZE);
    return statement.executeQuery();
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
