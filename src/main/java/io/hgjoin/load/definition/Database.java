package io.hgjoin.load.definition;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.load.sink.ProblemLog;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A definition's database, read in one transaction so that nodes and edges agree. */
final class Database implements AutoCloseable {
  private static final int FETCH_SIZE = 10_000;

  /** A table as the database spells it. */
  private record Table(String schema, String name) {
    @Override
    public String toString() {
      return schema.isEmpty() ? name : schema + "." + name;
    }
  }

  private final String file;
  private final Definition definition;
  private final SiblingSchemas siblings;
  private final List<Table> tables = new ArrayList<>();
  private @Nullable Connection connection;
  private boolean isInTransaction;

  /** Connects when rows are first asked for. */
  Database(String file, Definition definition, SiblingSchemas siblings) {
    this.file = file;
    this.definition = definition;
    this.siblings = siblings;
  }

  /** The rows of a table or a query. The statement closes with the connection, if not before. */
  DatabaseRows open(Definition.From from) {
    Connection open = connect();
    try {
      String sql =
          from.kind() == Definition.Kind.QUERY ? from.text() : "SELECT * FROM " + find(from, open);
      Statement statement = open.createStatement();
      statement.setFetchSize(FETCH_SIZE);
      return new DatabaseRows(from.name(), statement.executeQuery(sql), e -> failure(from, e));
    } catch (SQLException e) {
      throw failure(from, e);
    }
  }

  @Override
  public void close() {
    if (connection != null) {
      try (Connection open = connection) {
        if (isInTransaction) {
          open.rollback();
        }
      } catch (SQLException e) {
        throw ProblemLog.failure(file, 0, "lost the database: " + describe(e));
      }
    }
  }

  private Connection connect() {
    if (connection != null) {
      return connection;
    }
    Login login = definition.login();
    try {
      Connection open =
          login != null ? login.connect() : siblings.connect(String.valueOf(definition.schema()));
      connection = open;
      DatabaseMetaData database = open.getMetaData();
      if (database.supportsTransactionIsolationLevel(Connection.TRANSACTION_REPEATABLE_READ)) {
        open.setReadOnly(true);
        open.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        // PostgreSQL streams rows only inside a transaction.
        open.setAutoCommit(false);
        isInTransaction = true;
      }
      return open;
    } catch (SQLException | RuntimeException e) {
      throw ProblemLog.failure(file, 0, "cannot connect: " + describe(e));
    }
  }

  /**
   * The table's name in quotes. It matches in any case, and the connection's schema comes first.
   */
  private String find(Definition.From from, Connection open) throws SQLException {
    DatabaseMetaData database = open.getMetaData();
    if (tables.isEmpty()) {
      try (ResultSet listed = database.getTables(open.getCatalog(), null, "%", null)) {
        while (listed.next()) {
          String type = Objects.toString(listed.getString("TABLE_TYPE"), "INDEX");
          if (!type.contains("INDEX") && !type.contains("SEQUENCE") && !type.equals("TYPE")) {
            String schema = Objects.toString(listed.getString("TABLE_SCHEM"), "");
            tables.add(new Table(schema, listed.getString("TABLE_NAME")));
          }
        }
      }
    }
    String wanted = from.text();
    String current = Objects.toString(open.getSchema(), "");
    Comparator<Table> preference =
        Comparator.comparing((Table table) -> !table.schema.equals(current))
            .thenComparing(table -> !table.name.equals(wanted) && !table.toString().equals(wanted));
    List<Table> matches =
        tables.stream()
            .filter(t -> t.name.equalsIgnoreCase(wanted) || t.toString().equalsIgnoreCase(wanted))
            .sorted(preference)
            .toList();
    if (matches.isEmpty()) {
      List<String> known =
          tables.stream().map(t -> wanted.contains(".") ? "" + t : t.name).toList();
      throw from.entry()
          .error(
              "names table '"
                  + wanted
                  + "', which is not there."
                  + ClosestName.suggestion(wanted, known));
    }
    Table table = matches.get(0);
    if (matches.size() > 1 && preference.compare(table, matches.get(1)) == 0) {
      throw from.entry().error("could mean any of " + matches + ". Name one in full.");
    }
    String quote = database.getIdentifierQuoteString().strip();
    return (table.schema.isEmpty() ? "" : quoted(table.schema, quote) + ".")
        + quoted(table.name, quote);
  }

  private static String quoted(String name, String quote) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** The error has no cause, since a driver's exception may hold a password. */
  private HgJoinException failure(Definition.From from, SQLException e) {
    return from.entry().error("cannot be read: " + describe(e));
  }

  private String describe(Exception e) {
    Login login = definition.login();
    String message = Objects.toString(e.getMessage(), e.getClass().getSimpleName());
    return (login == null ? message : login.redact(message)).lines().findFirst().orElse("");
  }
}
