package io.hgjoin.load.definition;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.sink.TypedText;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the type that holds every value of a SQLite column. SQLite lets any column hold anything,
 * and its driver describes only the current row, so all rows are looked at.
 */
final class SqliteColumn {
  private static final long LARGEST_EXACT_DOUBLE = 1L << 53;

  /** The kinds of value that bear on a column's type. */
  private enum Kind {
    BIT,
    INT,
    LONG,
    /** An integer that a double would round. */
    HUGE,
    REAL,
    INFINITE,
    DATE,
    TIMESTAMP,
    TIME,
    /** Text that is blank, which is what importing a CSV file leaves for a missing number. */
    BLANK,
    OTHER
  }

  private final String name;
  private final String declared;
  private final int precision;
  private final int scale;
  private final boolean isTemporal;
  private final Set<Kind> seen = EnumSet.noneOf(Kind.class);

  private SqliteColumn(ResultSetMetaData described, int index) throws SQLException {
    name = described.getColumnLabel(index);
    declared = described.getColumnTypeName(index).toUpperCase(Locale.ROOT);
    precision = isDeclared("DECIMAL|NUMERIC") ? described.getPrecision(index) : 0;
    scale = precision > 0 ? described.getScale(index) : 0;
    isTemporal = isDeclared("DATE|TIME");
  }

  /** Reads all the rows, and returns their columns. */
  static List<DatabaseColumn> survey(ResultSetMetaData described, DatabaseRows rows)
      throws SQLException {
    List<SqliteColumn> columns = new ArrayList<>();
    for (int i = 1; i <= described.getColumnCount(); i++) {
      columns.add(new SqliteColumn(described, i));
    }
    while (rows.next()) {
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).see(rows.value(i));
      }
    }
    return columns.stream().map(SqliteColumn::finish).toList();
  }

  private void see(@Nullable Object value) {
    if (value instanceof Double real) {
      seen.add(real.isInfinite() ? Kind.INFINITE : Kind.REAL);
    } else if (value instanceof Number number) {
      seen.add(kindOf(number.longValue()));
    } else if (value instanceof String text) {
      seen.add(text.isBlank() ? Kind.BLANK : isTemporal ? kindOf(text) : Kind.OTHER);
    } else if (value != null) {
      seen.add(Kind.OTHER);
    }
  }

  private static Kind kindOf(long integer) {
    if (integer == (int) integer) {
      return integer == 0 || integer == 1 ? Kind.BIT : Kind.INT;
    }
    return integer < -LARGEST_EXACT_DOUBLE || integer > LARGEST_EXACT_DOUBLE
        ? Kind.HUGE
        : Kind.LONG;
  }

  private static Kind kindOf(String text) {
    if (TypedText.normalize(ColumnType.TIMESTAMP, text, null) != null) {
      return TypedText.normalize(ColumnType.DATE, text, null) != null ? Kind.DATE : Kind.TIMESTAMP;
    }
    return TypedText.normalize(ColumnType.TIME, text, null) != null ? Kind.TIME : Kind.OTHER;
  }

  private DatabaseColumn finish() {
    boolean isWhole = EnumSet.range(Kind.BIT, Kind.HUGE).containsAll(seen);
    boolean hadBlanks = seen.remove(Kind.BLANK);
    ColumnType type = seen.isEmpty() && hadBlanks ? ColumnType.VARCHAR : type();
    boolean isDecimal = type == ColumnType.DECIMAL;
    return new DatabaseColumn(
        new Property(name, type, isDecimal ? precision : 0, isDecimal ? scale : 0),
        isWhole ? DatabaseColumn.Form.WHOLE : DatabaseColumn.Form.DYNAMIC);
  }

  private ColumnType type() {
    if (isTemporal && holdsOnly(Kind.TIME, Kind.TIME) && declared.equals("TIME")) {
      return ColumnType.TIME;
    }
    if (isTemporal && holdsOnly(Kind.DATE, Kind.TIMESTAMP)) {
      boolean isDate = declared.equals("DATE") && holdsOnly(Kind.DATE, Kind.DATE);
      return isDate ? ColumnType.DATE : ColumnType.TIMESTAMP;
    }
    if (isDeclared("BOOL") && holdsOnly(Kind.BIT, Kind.BIT)) {
      return ColumnType.BOOLEAN;
    }
    if (seen.isEmpty() ? isDeclared("CHAR|CLOB|TEXT|BLOB") : !holdsOnly(Kind.BIT, Kind.INFINITE)) {
      return ColumnType.VARCHAR;
    }
    // The driver also says NUMERIC of an expression that is NULL in the first row.
    boolean isDecimal = declared.equals("DECIMAL") || precision > 0;
    if (!isDecimal && !isDeclared("REAL|FLOA|DOUB") && holdsOnly(Kind.BIT, Kind.HUGE)) {
      boolean isSmall = holdsOnly(Kind.BIT, Kind.INT) && !isDeclared("BIG|INT8");
      return isSmall ? ColumnType.INTEGER : ColumnType.BIGINT;
    }
    if (seen.contains(Kind.INFINITE)) {
      return seen.contains(Kind.HUGE) ? ColumnType.VARCHAR : ColumnType.DOUBLE;
    }
    return isDecimal || seen.contains(Kind.HUGE) ? ColumnType.DECIMAL : ColumnType.DOUBLE;
  }

  private boolean holdsOnly(Kind first, Kind last) {
    return EnumSet.range(first, last).containsAll(seen);
  }

  private boolean isDeclared(String words) {
    return Pattern.compile(words).matcher(declared).find();
  }
}
