package io.hgjoin.jdbc.remote;

import io.hgjoin.jdbc.value.ConvertingStatement;
import io.hgjoin.jdbc.value.PlainValues;
import io.hgjoin.jdbc.value.RawValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** A prepared statement that sends its values to a server, which converts them. */
final class RemotePreparedStatement extends ConvertingStatement {
  RemotePreparedStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    super(connection, handle, signature, type, concurrency, holdability);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return sending(super::executeQuery);
  }

  @Override
  public boolean execute() throws SQLException {
    return sending(super::execute);
  }

  private <T> T sending(RemoteFailures.Call<T> execution) throws SQLException {
    return RemoteFailures.explaining(
        () -> {
          List<@Nullable Object> values = values();
          for (int i = 0; i < slots.length; i++) {
            slots[i] = typed(values.get(i));
          }
          return execution.run();
        });
  }

  /** What the protocol has no form for goes as text, which the server reads back. */
  private TypedValue typed(@Nullable Object plain) throws SQLException {
    if (plain instanceof LocalDate) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_DATE, RawValues.of(plain));
    }
    if (plain instanceof LocalTime) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIME, RawValues.of(plain));
    }
    if (plain instanceof LocalDateTime) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIMESTAMP, RawValues.of(plain));
    }
    if (plain instanceof List<?> items) {
      return TypedValue.ofJdbc(
          Rep.ARRAY, connection.createArrayOf("VARCHAR", texts(items).toArray()), getCalendar());
    }
    boolean hasForm =
        plain == null
            || plain instanceof Number
            || plain instanceof Boolean
            || plain instanceof byte[];
    return TypedValue.ofJdbc(hasForm ? plain : String.valueOf(plain), getCalendar());
  }

  private static List<@Nullable Object> texts(List<?> items) throws SQLException {
    List<@Nullable Object> texts = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof List || item instanceof byte[]) {
        throw new SQLFeatureNotSupportedException(
            "An array of arrays or of binary values cannot be sent to a server.", "0A000");
      }
      texts.add(item == null ? null : PlainValues.toText(item));
    }
    return texts;
  }
}
