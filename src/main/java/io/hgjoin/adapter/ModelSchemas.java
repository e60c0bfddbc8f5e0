package io.hgjoin.adapter;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.SiblingSchemas;
import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.Set;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteJdbc41Factory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.schema.SchemaPlus;

/** Lets a graph definition query the schemas that its model has made so far. */
public final class ModelSchemas implements SiblingSchemas {
  /** Weak, or the thread that refreshes the graph would keep its model alive for good. */
  private final WeakReference<CalciteSchema> model;

  public ModelSchemas(SchemaPlus parent) {
    model = new WeakReference<>(CalciteSchema.from(parent).root());
  }

  /** The model's own connection is not ready yet, so this is a second one to the same schemas. */
  @Override
  public Connection connect(String name) throws SQLException {
    CalciteSchema root = model.get();
    if (root == null) {
      throw new HgJoinException("the model is no longer in use.");
    }
    CalciteSchema schema = root.getSubSchema(name, true);
    if (schema == null) {
      schema = root.getSubSchema(name, false);
    }
    if (schema == null) {
      Set<String> known = root.getSubSchemaMap().keySet();
      throw new HgJoinException(
          "the model has no schema '"
              + name
              + "' ahead of this graph."
              + ClosestName.suggestion(name, known));
    }
    Properties properties = new Properties();
    properties.setProperty(CalciteConnectionProperty.CASE_SENSITIVE.camelName(), "false");
    properties.setProperty(CalciteConnectionProperty.UNQUOTED_CASING.camelName(), "UNCHANGED");
    CalciteFactory factory = new CalciteJdbc41Factory();
    Connection connection =
        factory.newConnection(
            new Driver(), factory, Driver.CONNECT_STRING_PREFIX, properties, root, null);
    connection.setSchema(schema.name);
    return connection;
  }
}
