package io.hgjoin.cli.terminal;

import com.google.common.reflect.AbstractInvocationHandler;
import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Date;
import java.util.List;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver that the shell connects with. Its results are ready to print: SQLLine measures a cell
 * after its control characters are spelled out, and shows a time as SQL writes it, not by way of
 * the JVM's zone. The real URL, which may hold a password, stays in here.
 */
public final class PrintableDriver implements Driver {
  /** The only URL that it takes. */
  public static final String URL = "jdbc:hgjoin-shell:";

  private static final List<Class<?>> LEAD_TO_TEXT =
      List.of(
          Connection.class,
          Statement.class,
          DatabaseMetaData.class,
          ResultSet.class,
          ResultSetMetaData.class);

  private final String realUrl;

  public PrintableDriver(String realUrl) {
    this.realUrl = realUrl;
  }

  @Override
  public @Nullable Connection connect(String url, Properties info) throws SQLException {
    return acceptsURL(url)
        ? Reflection.newProxy(Connection.class, new View(DriverManager.getConnection(realUrl)))
        : null;
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.equals(URL);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
    return new DriverPropertyInfo[0];
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }

  /** Passes each call on to a JDBC object, and makes what comes back printable. */
  private static final class View extends AbstractInvocationHandler {
    private final Object target;

    View(Object target) {
      this.target = target;
    }

    @Override
    protected @Nullable Object handleInvocation(
        Object proxy, Method method, @Nullable Object[] arguments) throws Throwable {
      Object result;
      try {
        result = method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getTargetException();
      }
      Class<?> type = method.getReturnType();
      if (result != null && LEAD_TO_TEXT.stream().anyMatch(each -> each.isAssignableFrom(type))) {
        return Reflection.newProxy(type, new View(result));
      }
      if (target instanceof ResultSet row
          && type == Object.class
          && arguments[0] instanceof Integer column) {
        if (result instanceof Date date) {
          return new WrittenDate(date, row.getString(column));
        }
        result = result instanceof Struct ? row.getString(column) : result;
      }
      boolean isCell = target instanceof ResultSet || target instanceof ResultSetMetaData;
      return isCell && result instanceof String text ? Printable.of(text) : result;
    }
  }

  /** Still a date, for a user who has set one of SQLLine's formats. */
  @SuppressWarnings("JavaUtilDate")
  private static final class WrittenDate extends Date {
    private static final long serialVersionUID = 1L;

    private final String text;

    WrittenDate(Date date, String text) {
      super(date.getTime());
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
