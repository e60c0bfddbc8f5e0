package io.hgjoin.load.definition;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.table.Rows;
import io.hgjoin.resource.SourceLimit;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a JDBC result. */
final class DatabaseRows implements Rows {
  private final String name;
  private final ResultSet result;
  private final Statement statement;
  private final List<DatabaseColumn> columns;
  private final Function<SQLException, HgJoinException> failure;
  private final @Nullable Object[] values;
  private long row;

  DatabaseRows(
      String name,
      ResultSet result,
      List<DatabaseColumn> columns,
      Function<SQLException, HgJoinException> failure)
      throws SQLException {
    this.name = name;
    this.result = result;
    this.columns = columns;
    this.failure = failure;
    statement = result.getStatement();
    values = new Object[columns.size()];
  }

  List<DatabaseColumn> columns() {
    return columns;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long line() {
    return row;
  }

  @Override
  public boolean next() {
    if (Thread.currentThread().isInterrupted()) {
      throw new HgJoinException("Loading was interrupted.");
    }
    try {
      if (!result.next()) {
        return false;
      }
      row++;
      // Some drivers give each value only once, and only in order.
      for (int i = 0; i < values.length; i++) {
        values[i] = columns.get(i).read(result, i + 1);
      }
      return true;
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  /** A value as {@link DatabaseColumn#read} gave it. */
  @Nullable Object value(int column) {
    return values[column];
  }

  @Override
  public @Nullable String get(int column) {
    Object value = values[column];
    return value == null ? null : checked(DatabaseColumn.text(value));
  }

  @Override
  public @Nullable String key(int column) {
    String key = exactKey(column);
    return key == null || key.isBlank() ? null : key.stripTrailing();
  }

  /** A key that keeps its blanks, as they may tell it from another. */
  @Nullable String exactKey(int column) {
    Object value = values[column];
    return value == null ? null : checked(columns.get(column).key(value));
  }

  /** The {@link #exactKey} of each of these columns that is not NULL. */
  List<String> exactKeys(int[] chosen) {
    List<String> keys = new ArrayList<>(chosen.length);
    for (int column : chosen) {
      String key = exactKey(column);
      if (key != null) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** The {@link DatabaseColumn#identity} of these columns together; null if one is NULL. */
  @Nullable String identity(int[] chosen) {
    StringBuilder all = new StringBuilder();
    for (int column : chosen) {
      Object value = values[column];
      if (value == null) {
        return null;
      }
      String part = columns.get(column).identity(value);
      all.append(part.length()).append(':').append(part);
    }
    return all.toString();
  }

  @Override
  public void close() {
    try {
      // MariaDB's driver would buffer the unread rows if the statement were closed first.
      result.close();
      statement.close();
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  private static String checked(String text) {
    SourceLimit.VALUE_SIZE.check(text.length());
    return text;
  }
}
