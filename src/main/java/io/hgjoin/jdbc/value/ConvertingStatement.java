package io.hgjoin.jdbc.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.hgjoin.graph.HgJoinException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/**
 * The setters of a prepared statement. Each keeps a plain value, which is brought to its
 * parameter's type when the statement runs. A stream is read at once. Not thread-safe.
 */
public abstract class ConvertingStatement extends AvaticaPreparedStatement {
  private static final Object UNSET = new Object();

  private final @Nullable Object[] values;
  private final WallClock clock;

  protected ConvertingStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    super(connection, handle, signature, type, concurrency, holdability);
    values = new Object[signature.parameters.size()];
    Arrays.fill(values, UNSET);
    clock = new WallClock(connection.getTimeZone());
  }

  /** Each parameter's plain value. */
  public final List<@Nullable Object> values() {
    List<@Nullable Object> copy = Arrays.asList(values.clone());
    int unset = copy.indexOf(UNSET);
    if (unset >= 0) {
      throw new HgJoinException(
          "Parameter " + (unset + 1) + " has no value. Set each ? of a prepared statement.");
    }
    return copy;
  }

  private void set(int index, @Nullable Object plain) throws SQLException {
    checkOpen();
    if (index < 1 || index > values.length) {
      throw new SQLException(
          "Parameter %d is out of range: the statement has %d.".formatted(index, values.length),
          "07009");
    }
    values[index - 1] = plain;
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    Arrays.fill(values, UNSET);
  }

  @Override
  public void setObject(int index, @Nullable Object x) throws SQLException {
    set(index, JdbcObjects.plain(x, clock));
  }

  @Override
  public void setObject(int index, @Nullable Object x, int type) throws SQLException {
    Object plain = type == Types.NULL ? null : JdbcObjects.plain(x, clock);
    set(index, plain == null ? null : PlainValues.toType(plain, type));
  }

  @Override
  public void setObject(int index, @Nullable Object x, int type, int size) throws SQLException {
    Object value = x;
    if (x instanceof Reader reader) {
      value = StreamContents.text(reader, size);
    } else if (x instanceof InputStream stream) {
      value = StreamContents.bytes(stream, size);
    } else if (x != null && (type == Types.DECIMAL || type == Types.NUMERIC)) {
      value = PlainValues.toDecimal(x).setScale(size, RoundingMode.HALF_UP);
    }
    setObject(index, value, type);
  }

  @Override
  public void setObject(int index, @Nullable Object x, SQLType type) throws SQLException {
    setObject(index, x, type.getVendorTypeNumber());
  }

  @Override
  public void setObject(int index, @Nullable Object x, SQLType type, int size) throws SQLException {
    setObject(index, x, type.getVendorTypeNumber(), size);
  }

  @Override
  public void setNull(int index, int type) throws SQLException {
    set(index, null);
  }

  @Override
  public void setNull(int index, int type, String name) throws SQLException {
    set(index, null);
  }

  @Override
  public void setBoolean(int index, boolean x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setByte(int index, byte x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setShort(int index, short x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setInt(int index, int x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setLong(int index, long x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setFloat(int index, float x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setDouble(int index, double x) throws SQLException {
    set(index, x);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setString(int index, @Nullable String x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setNString(int index, @Nullable String x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setURL(int index, @Nullable URL x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setArray(int index, @Nullable Array x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setSQLXML(int index, @Nullable SQLXML x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setRef(int index, @Nullable Ref x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setRowId(int index, @Nullable RowId x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setDate(int index, @Nullable Date x, @Nullable Calendar calendar)
      throws SQLException {
    set(index, JdbcObjects.plain(x, clock.or(calendar)));
  }

  @Override
  public void setTime(int index, @Nullable Time x, @Nullable Calendar calendar)
      throws SQLException {
    set(index, JdbcObjects.plain(x, clock.or(calendar)));
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp x, @Nullable Calendar calendar)
      throws SQLException {
    set(index, JdbcObjects.plain(x, clock.or(calendar)));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream x) throws SQLException {
    set(index, x == null ? null : new String(StreamContents.bytes(x), ISO_8859_1));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream x, int length) throws SQLException {
    setAsciiStream(index, x, (long) length);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream x, long length) throws SQLException {
    set(index, x == null ? null : new String(StreamContents.bytes(x, length), ISO_8859_1));
  }

  @Override
  @SuppressWarnings("deprecation")
  public void setUnicodeStream(int index, @Nullable InputStream x, int length) throws SQLException {
    set(index, x == null ? null : new String(StreamContents.bytes(x, length), UTF_16BE));
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream x, int length) throws SQLException {
    setBinaryStream(index, x, (long) length);
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.bytes(x, length));
  }

  @Override
  public void setBlob(int index, @Nullable Blob x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setBlob(int index, @Nullable InputStream x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.bytes(x, length));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader x, int length) throws SQLException {
    setCharacterStream(index, x, (long) length);
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.text(x, length));
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.text(x, length));
  }

  @Override
  public void setClob(int index, @Nullable Clob x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setClob(int index, @Nullable Reader x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setClob(int index, @Nullable Reader x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.text(x, length));
  }

  @Override
  public void setNClob(int index, @Nullable NClob x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setNClob(int index, @Nullable Reader x) throws SQLException {
    setObject(index, x);
  }

  @Override
  public void setNClob(int index, @Nullable Reader x, long length) throws SQLException {
    set(index, x == null ? null : StreamContents.text(x, length));
  }
}
