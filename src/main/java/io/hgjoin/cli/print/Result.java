package io.hgjoin.cli.print;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result as the printers see it: each value is null, a Number, a Boolean, a String or a List. */
public final class Result {
  private final ResultSet rows;
  private final List<String> labels = new ArrayList<>();
  private final int[] types;

  public Result(ResultSet rows) throws SQLException {
    this.rows = rows;
    ResultSetMetaData columns = rows.getMetaData();
    types = new int[columns.getColumnCount()];
    for (int i = 0; i < types.length; i++) {
      labels.add(columns.getColumnLabel(i + 1));
      types[i] = columns.getColumnType(i + 1);
    }
  }

  List<String> labels() {
    return labels;
  }

  boolean next() throws SQLException {
    return rows.next();
  }

  /** The current row's value in a column, counted from 0. */
  @Nullable Object value(int column) throws SQLException {
    return switch (types[column]) {
      // As text, they do not pass through the JVM's time zone.
      case Types.DATE, Types.TIME, Types.TIMESTAMP, Types.BINARY, Types.VARBINARY, Types.OTHER ->
          rows.getString(column + 1);
      default -> plain(rows.getObject(column + 1));
    };
  }

  private static @Nullable Object plain(@Nullable Object value) throws SQLException {
    Object parts =
        value instanceof Array array
            ? array.getArray()
            : value instanceof Struct struct ? struct.getAttributes() : null;
    if (parts == null) {
      boolean simple = value == null || value instanceof Number || value instanceof Boolean;
      return simple ? value : String.valueOf(value);
    }
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(parts); i++) {
      items.add(plain(java.lang.reflect.Array.get(parts, i)));
    }
    return items;
  }

  /** A value as text. A number has an exponent only where it is very large or very small. */
  static String text(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof Double number && Math.abs(number) >= 1e-6 && Math.abs(number) < 1e15) {
      String plain = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
      return plain.contains(".") ? plain : plain + ".0";
    }
    if (value instanceof List<?> items) {
      return items.stream().map(Result::text).collect(Collectors.joining(", ", "[", "]"));
    }
    return value == null ? "NULL" : value.toString();
  }
}
