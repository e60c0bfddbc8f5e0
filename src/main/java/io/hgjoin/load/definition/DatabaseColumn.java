package io.hgjoin.load.definition;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Property;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A column of a JDBC result: its type in the graph, and how its values are read and spelled. */
record DatabaseColumn(Property property, Form form) {
  /** PostgreSQL's scales go from -1000 to this, and its driver gives one below 0 as 2048 more. */
  private static final int LARGEST_SCALE = 1000;

  /** How the driver gives a value. */
  enum Form {
    /** An integer or a decimal. */
    EXACT,
    UUID,
    FLOAT,
    DOUBLE,
    BOOLEAN,
    /** MySQL's BOOLEAN, which may hold any small integer. */
    FLAG,
    BYTES,
    /** A CHAR, filled up with blanks. */
    PADDED,
    TEXT,
    /** SQLite's, where each value has a type of its own. */
    DYNAMIC,
    /** SQLite's, where all values turn out to be integers. */
    WHOLE
  }

  /** The columns as the driver describes them, which for SQLite says nothing of their types. */
  static List<DatabaseColumn> of(ResultSetMetaData described, Vendor vendor) throws SQLException {
    List<DatabaseColumn> columns = new ArrayList<>();
    for (int i = 1; i <= described.getColumnCount(); i++) {
      String name = described.getColumnLabel(i);
      ColumnType type = vendor == Vendor.SQLITE ? ColumnType.VARCHAR : typeOf(described, i);
      int precision = type == ColumnType.DECIMAL ? described.getPrecision(i) : 0;
      int scale = type == ColumnType.DECIMAL ? described.getScale(i) : 0;
      columns.add(
          new DatabaseColumn(
              new Property(name, type, precision, scale < 0 || scale > LARGEST_SCALE ? 0 : scale),
              vendor == Vendor.SQLITE ? Form.DYNAMIC : formOf(described, i, type, vendor)));
    }
    return columns;
  }

  /** Whether every database finds two values equal just if their {@link #key}s are. */
  boolean comparesPlainlyWith(DatabaseColumn other) {
    return form == other.form && (form == Form.EXACT || form == Form.WHOLE || form == Form.UUID);
  }

  boolean isText() {
    return property.type() == ColumnType.VARCHAR && form != Form.UUID;
  }

  /** The value in the result's current row, for the methods below; null for NULL. */
  @Nullable Object read(ResultSet result, int index) throws SQLException {
    Object value =
        switch (form) {
          case FLOAT -> result.getFloat(index);
          case DOUBLE -> result.getDouble(index);
          case BOOLEAN -> result.getBoolean(index);
          case FLAG -> flag(result.getLong(index));
          case BYTES -> result.getBytes(index);
          case DYNAMIC, WHOLE -> result.getObject(index);
          case EXACT, UUID, PADDED, TEXT -> result.getString(index);
        };
    return result.wasNull() ? null : value;
  }

  static String text(Object value) {
    return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
  }

  /** The value as a node's id, whatever the column's padding or scale: {@code 7.00} is 7. */
  String key(Object value) {
    String text = text(value);
    if (form == Form.PADDED) {
      int end = text.length();
      while (end > 0 && text.charAt(end - 1) == ' ') {
        end--;
      }
      return text.substring(0, end);
    }
    boolean isNumber = form == Form.EXACT || value instanceof Number;
    // What has no point and no leading zero is a plain integer, NaN or infinite.
    return isNumber && (text.indexOf('.') >= 0 || text.startsWith("0"))
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }

  /** A text that two values share only if they are equal to the same keys. */
  String identity(Object value) {
    if (value instanceof Float single) {
      return key(single.doubleValue());
    }
    // In SQLite, 1, 1.0 and '1' are three values, which a TEXT column tells apart.
    return (form == Form.DYNAMIC || form == Form.WHOLE) && !(value instanceof String)
        ? (value instanceof Number ? "\0n" : "\0x") + text(value)
        : key(value);
  }

  private static Object flag(long value) {
    return value == 0 || value == 1 ? (Object) (value == 1) : (Object) value;
  }

  private static Form formOf(ResultSetMetaData described, int index, ColumnType type, Vendor vendor)
      throws SQLException {
    if (described.getColumnTypeName(index).equalsIgnoreCase("UUID")) {
      return Form.UUID;
    }
    int jdbcType = described.getColumnType(index);
    return switch (type) {
      case INTEGER, BIGINT, DECIMAL -> Form.EXACT;
      case DOUBLE -> jdbcType == Types.REAL ? Form.FLOAT : Form.DOUBLE;
      case BOOLEAN -> vendor == Vendor.MYSQL ? Form.FLAG : Form.BOOLEAN;
      default ->
          switch (jdbcType) {
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Form.BYTES;
            case Types.CHAR, Types.NCHAR -> Form.PADDED;
            default -> Form.TEXT;
          };
    };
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
      case Types.DATE -> name.equals("YEAR") ? ColumnType.INTEGER : ColumnType.DATE;
      case Types.TIME -> name.equals("timetz") ? ColumnType.VARCHAR : ColumnType.TIME;
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> ColumnType.TIMESTAMP;
      default -> ColumnType.VARCHAR;
    };
  }
}
