package io.hgjoin.jdbc.url;

import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.model.JsonCustomSchema;
import org.apache.calcite.model.JsonJdbcSchema;
import org.apache.calcite.model.JsonRoot;
import org.apache.calcite.model.JsonSchema;
import org.apache.calcite.model.ModelHandler;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model without making its schemas, to see that a driver takes each JDBC URL in it. The
 * pool under Calcite's JDBC adapter prints a URL that none takes on standard output, password and
 * all.
 */
public final class ModelDrivers extends ModelHandler {
  private static final String JDBC_ADAPTER = "org.apache.calcite.adapter.jdbc.";

  private ModelDrivers(String model) throws IOException {
    super(CalciteSchema.createRootSchema(false).plus(), model);
  }

  /** Throws if no driver takes one of the URLs. */
  public static void check(String model) throws SQLException {
    try {
      new ModelDrivers(model);
    } catch (IOException e) {
      throw new SQLException(e);
    }
  }

  @Override
  public void visit(JsonRoot root) {
    for (JsonSchema schema : root.schemas) {
      if (schema instanceof JsonJdbcSchema jdbc) {
        checkUrl(schema, jdbc.jdbcUrl, jdbc.jdbcDriver);
      } else if (schema instanceof JsonCustomSchema custom
          && custom.factory.startsWith(JDBC_ADAPTER)
          && custom.operand != null
          && custom.operand.get("jdbcUrl") instanceof String url) {
        checkUrl(schema, url, (String) custom.operand.get("jdbcDriver"));
      }
    }
  }

  private static void checkUrl(JsonSchema schema, String url, @Nullable String driver) {
    if (!isTaken(url, driver)) {
      throw new HgJoinException(
          "No JDBC driver takes the jdbcUrl of the model's schema '%s'. Check it, and put the driver's jar on the class path."
              .formatted(schema.name));
    }
  }

  private static boolean isTaken(String url, @Nullable String driverClass) {
    try {
      Driver driver =
          driverClass == null
              ? DriverManager.getDriver(url)
              : Class.forName(driverClass).asSubclass(Driver.class).getConstructor().newInstance();
      return driver.acceptsURL(url);
    } catch (SQLException e) {
      return false;
    } catch (ReflectiveOperationException e) {
      // The pool may find it by another class loader, and if not, names only the class.
      return true;
    }
  }
}
