package io.hgjoin.load.definition;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Rows;
import io.hgjoin.resource.SourceLimit;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a JDBC result, with each column's type carried over. */
final class DatabaseRows implements Rows {
  private final String name;
  private final ResultSet result;
  private final Function<SQLException, HgJoinException> failure;
  private final List<@Nullable Property> columns = new ArrayList<>();
  private final int[] jdbcTypes;
  private final ColumnType[] types;
  private final @Nullable String[] values;
  private long row;

  DatabaseRows(String name, ResultSet result, Function<SQLException, HgJoinException> failure)
      throws SQLException {
    this.name = name;
    this.result = result;
    this.failure = failure;
    ResultSetMetaData described = result.getMetaData();
    jdbcTypes = new int[described.getColumnCount()];
    types = new ColumnType[jdbcTypes.length];
    values = new String[jdbcTypes.length];
    for (int i = 0; i < jdbcTypes.length; i++) {
      jdbcTypes[i] = described.getColumnType(i + 1);
      types[i] = typeOf(described, i + 1);
      boolean isDecimal = types[i] == ColumnType.DECIMAL;
      columns.add(
          new Property(
              described.getColumnLabel(i + 1),
              types[i],
              isDecimal ? described.getPrecision(i + 1) : 0,
              isDecimal ? described.getScale(i + 1) : 0));
    }
  }

  List<@Nullable Property> columns() {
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
        String value = read(i);
        values[i] = result.wasNull() ? null : value;
        SourceLimit.VALUE_SIZE.check(value == null ? 0 : value.length());
      }
      return true;
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  @Override
  public @Nullable CharSequence get(int column) {
    return values[column];
  }

  /** A key matches whatever its column's padding or scale: {@code 7.00} is {@code 7}. */
  @Override
  public @Nullable CharSequence key(int column) {
    String value = values[column];
    if (value == null || value.isBlank()) {
      return null;
    }
    boolean hasFraction = types[column] == ColumnType.DECIMAL || types[column] == ColumnType.DOUBLE;
    return hasFraction && value.matches("-?\\d*\\.\\d*")
        ? value.replaceFirst("\\.?0*$", "")
        : value.stripTrailing();
  }

  @Override
  public void close() {
    try {
      result.getStatement().close();
    } catch (SQLException e) {
      throw failure.apply(e);
    }
  }

  private @Nullable String read(int column) throws SQLException {
    int index = column + 1;
    if (types[column] == ColumnType.BOOLEAN) {
      return String.valueOf(result.getBoolean(index));
    }
    return switch (jdbcTypes[column]) {
      case Types.REAL -> String.valueOf(result.getFloat(index));
      case Types.FLOAT, Types.DOUBLE ->
          types[column] == ColumnType.DOUBLE
              ? String.valueOf(result.getDouble(index))
              : result.getString(index);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> readBinary(index);
      default -> result.getString(index);
    };
  }

  private @Nullable String readBinary(int index) throws SQLException {
    if (result.getMetaData().getColumnTypeName(index).equalsIgnoreCase("UUID")) {
      return result.getString(index);
    }
    byte[] bytes = result.getBytes(index);
    return bytes == null ? null : HexFormat.of().formatHex(bytes);
  }

  private static ColumnType typeOf(ResultSetMetaData described, int index) throws SQLException {
    String name = described.getColumnTypeName(index);
    boolean isUnsigned = name.toUpperCase(Locale.ROOT).contains("UNSIGNED");
    return switch (described.getColumnType(index)) {
      case Types.BOOLEAN -> ColumnType.BOOLEAN;
      case Types.BIT -> described.getPrecision(index) > 1 ? ColumnType.VARCHAR : ColumnType.BOOLEAN;
      case Types.TINYINT, Types.SMALLINT -> ColumnType.INTEGER;
      case Types.INTEGER -> isUnsigned ? ColumnType.BIGINT : ColumnType.INTEGER;
      case Types.BIGINT -> isUnsigned ? ColumnType.DECIMAL : ColumnType.BIGINT;
      case Types.DECIMAL, Types.NUMERIC -> ColumnType.DECIMAL;
      // PostgreSQL writes money in the server's locale, which its driver cannot always parse.
      case Types.REAL, Types.FLOAT, Types.DOUBLE ->
          name.equals("money") ? ColumnType.VARCHAR : ColumnType.DOUBLE;
      case Types.DATE -> ColumnType.DATE;
      case Types.TIME -> name.equals("timetz") ? ColumnType.VARCHAR : ColumnType.TIME;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> ColumnType.TIMESTAMP;
      default -> ColumnType.VARCHAR;
    };
  }
}
