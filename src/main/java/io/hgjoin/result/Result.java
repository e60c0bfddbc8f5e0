package io.hgjoin.result;

import io.hgjoin.jdbc.value.CellType;
import io.hgjoin.jdbc.value.ConvertingResultSet;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A result as it is printed or shown: each value is null, a Number, a Boolean, a String or a List.
 */
public final class Result {
  private final ConvertingResultSet rows;
  private final List<String> labels = new ArrayList<>();

  public Result(ResultSet rows) throws SQLException {
    this.rows = rows.unwrap(ConvertingResultSet.class);
    this.rows.types().forEach(type -> labels.add(type.label()));
  }

  public List<String> labels() {
    return labels;
  }

  public boolean next() throws SQLException {
    return rows.next();
  }

  /** The current row's value in a column, counted from 0. */
  public @Nullable Object value(int column) throws SQLException {
    return shown(rows.types().get(column), rows.plain(column + 1));
  }

  /** As text, dates and times do not pass through the JVM's time zone. */
  private static @Nullable Object shown(CellType type, @Nullable Object plain) throws SQLException {
    if (plain instanceof List<?> parts && !type.parts().isEmpty()) {
      List<@Nullable Object> items = new ArrayList<>();
      for (Object part : parts) {
        items.add(shown(type.part(items.size()), part));
      }
      return items;
    }
    boolean isSimple = plain instanceof Number || plain instanceof Boolean;
    return plain == null || isSimple ? plain : type.text(plain);
  }

  /** A value as text. A number has an exponent only where it is very large or very small. */
  public static String text(@Nullable Object value) {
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
