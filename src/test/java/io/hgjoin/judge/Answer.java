package io.hgjoin.judge;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What an engine made of a statement: rows, or a failure.
 *
 * @param rows each as text that is the same in all engines; sorted unless the statement orders them
 */
record Answer(Engine engine, List<String> rows, @Nullable Throwable failure) {
  static final int TIME_LIMIT_SECONDS = 30;
  private static final int ROWS_SHOWN = 12;
  private static final MathContext DIGITS_COMPARED = new MathContext(10);

  static Answer of(Engine engine, Connection connection, Term query) {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(TIME_LIMIT_SECONDS);
      List<String> rows = new ArrayList<>();
      try (ResultSet result = statement.executeQuery(query.sql(engine))) {
        int columns = result.getMetaData().getColumnCount();
        while (result.next()) {
          StringJoiner row = new StringJoiner(",");
          for (int column = 1; column <= columns; column++) {
            row.add(text(result.getObject(column)));
          }
          rows.add(row.toString());
        }
      }
      if (!query.isOrdered()) {
        Collections.sort(rows);
      }
      return new Answer(engine, rows, null);
    } catch (SQLException
        | RuntimeException
        | AssertionError
        | LinkageError
        | VirtualMachineError e) {
      return new Answer(engine, List.of(), e);
    }
  }

  boolean hasRows() {
    return failure == null;
  }

  boolean agreesWith(Answer other) {
    return hasRows() && other.hasRows() && rows.equals(other.rows);
  }

  /** One line, with the rows from just before the first that the other answer does not share. */
  String describeBeside(Answer other) {
    if (failure != null) {
      String line = failure.toString().lines().findFirst().orElse("");
      return line.substring(0, Math.min(line.length(), 240));
    }
    int same = 0;
    while (same < Math.min(rows.size(), other.rows.size())
        && rows.get(same).equals(other.rows.get(same))) {
      same++;
    }
    int from = Math.max(0, Math.min(same - 1, rows.size() - ROWS_SHOWN));
    int to = Math.min(rows.size(), from + ROWS_SHOWN);
    return rows.size()
        + " rows: "
        + (from > 0 ? "... " : "")
        + String.join(" | ", rows.subList(from, to))
        + (to < rows.size() ? " ..." : "");
  }

  /** Booleans and arrays are written as SQLite gives them: 1, 0 and {@code '[1,null]'}. */
  private static String text(@Nullable Object value) throws SQLException {
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
      BigDecimal number = new BigDecimal(value.toString());
      boolean isExact = ((Number) value).doubleValue() * 1024 % 1 == 0;
      return (isExact ? number : number.round(DIGITS_COMPARED))
          .stripTrailingZeros()
          .toPlainString();
    }
    if (value instanceof Array array) {
      Object elements = array.getArray();
      StringJoiner list = new StringJoiner(",", "'[", "]'");
      for (int i = 0; i < java.lang.reflect.Array.getLength(elements); i++) {
        list.add(text(java.lang.reflect.Array.get(elements, i)));
      }
      return list.toString();
    }
    return value instanceof String ? "'" + value + "'" : String.valueOf(value);
  }
}
