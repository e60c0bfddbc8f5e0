package io.hgjoin.load.definition;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.load.sink.ProblemLog;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A definition's database, read in one transaction so that nodes and edges agree. */
final class Database implements AutoCloseable {
  private final String file;
  private final Definition definition;
  private final SiblingSchemas siblings;
  private final LoadProgress progress;
  private final Map<Definition.From, List<DatabaseColumn>> described = new HashMap<>();
  private @Nullable Connection connection;
  private @Nullable TableNames names;
  private Vendor vendor = Vendor.OTHER;
  private boolean isInTransaction;

  /** Connects when rows are first asked for. */
  Database(String file, Definition definition, SiblingSchemas siblings, LoadProgress progress) {
    this.file = file;
    this.definition = definition;
    this.siblings = siblings;
    this.progress = progress;
  }

  /** The rows of a table or a query. Ask the database nothing else until they are closed. */
  DatabaseRows open(Definition.From from) {
    Connection open = connect();
    try {
      List<DatabaseColumn> surveyed = vendor == Vendor.SQLITE ? columns(from) : null;
      ResultSet result = vendor.stream(open, query(from));
      return surveyed == null
          ? rows(from, result)
          : new DatabaseRows(from.name(), result, surveyed, e -> failure(from, e));
    } catch (SQLException e) {
      throw failure(from, e);
    }
  }

  /** The columns that {@link #open} will give. */
  List<DatabaseColumn> columns(Definition.From from) {
    return described.computeIfAbsent(from, this::findColumns);
  }

  /** The entry's rows as they can stand after FROM. */
  String source(Definition.From from) {
    // The line break ends a comment.
    return from.kind() == Definition.Kind.QUERY
        ? "(" + from.text().strip().replaceFirst(";$", "") + "\n)"
        : names().find(from);
  }

  /** See {@link Vendor#indexed}. */
  String indexed(String query) {
    return vendor.indexed(query);
  }

  String quoted(String name) {
    return names().quoted(name);
  }

  /**
   * Gives the rows of a query of our own to the reader.
   *
   * @return null, or the error with which the database refused the query; the transaction goes on
   */
  @Nullable SQLException attempt(Definition.From from, String sql, Consumer<DatabaseRows> reader) {
    Connection open = connect();
    try {
      // In PostgreSQL, an error would end the transaction. MySQL's driver takes this for a write.
      boolean marks = isInTransaction && vendor != Vendor.MYSQL;
      Savepoint before =
          marks && open.getMetaData().supportsSavepoints() ? open.setSavepoint() : null;
      ResultSet result;
      try {
        result = vendor.stream(open, sql);
      } catch (SQLException refusal) {
        if (before != null) {
          open.rollback(before);
        }
        return refusal;
      }
      try (DatabaseRows rows = rows(from, result)) {
        reader.accept(rows);
      }
      return null;
    } catch (SQLException e) {
      throw failure(from, e);
    }
  }

  /** The first line of a driver's message, with no secret in it. */
  String describe(Exception e) {
    Login login = definition.login();
    String message = Objects.toString(e.getMessage(), e.getClass().getSimpleName());
    // Another schema's secrets are not known here, but its errors may quote its URL.
    SecretMask secrets = login == null ? new SecretMask().addFrom(message) : login.secrets();
    return secrets.redact(message).lines().findFirst().orElse("");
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

  private List<DatabaseColumn> findColumns(Definition.From from) {
    Connection open = connect();
    List<DatabaseColumn> columns = new ArrayList<>();
    if (vendor != Vendor.SQLITE) {
      String noRows = "SELECT * FROM " + source(from) + " t WHERE 1 = 0";
      if (attempt(from, noRows, rows -> columns.addAll(rows.columns())) == null) {
        return columns;
      }
    }
    try {
      ResultSet result = vendor.stream(open, query(from));
      ResultSetMetaData declared = result.getMetaData();
      try (DatabaseRows rows = rows(from, result)) {
        return vendor == Vendor.SQLITE ? SqliteColumn.survey(declared, rows) : rows.columns();
      }
    } catch (SQLException e) {
      throw failure(from, e);
    }
  }

  private String query(Definition.From from) {
    return from.kind() == Definition.Kind.QUERY ? from.text() : "SELECT * FROM " + source(from);
  }

  private DatabaseRows rows(Definition.From from, ResultSet result) throws SQLException {
    List<DatabaseColumn> columns = DatabaseColumn.of(result.getMetaData(), vendor);
    return new DatabaseRows(from.name(), result, columns, e -> failure(from, e));
  }

  private TableNames names() {
    if (names == null) {
      try {
        Connection open = connect();
        names = new TableNames(open, vendor);
      } catch (SQLException e) {
        throw ProblemLog.failure(file, 0, "cannot list the database's tables: " + describe(e));
      }
    }
    return names;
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
      progress.connected(open);
      vendor = Vendor.of(open.getMetaData());
      isInTransaction = vendor.begin(open);
      return open;
    } catch (SQLException | RuntimeException e) {
      throw ProblemLog.failure(file, 0, "cannot connect: " + describe(e));
    }
  }

  /** The error has no cause, since a driver's exception may hold a password. */
  private HgJoinException failure(Definition.From from, SQLException e) {
    return from.entry().error("cannot be read: " + describe(e));
  }
}
