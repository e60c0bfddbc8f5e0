package io.hgjoin.testing;

import io.hgjoin.HgJoinParserFactory;
import io.hgjoin.adapter.LiveSchema;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;

/** The two drivers on a graph in memory. An option is written {@code "key=value"}. */
public enum Connections {
  /** {@code jdbc:hgjoin:}. */
  OURS,

  /** {@code jdbc:calcite:} with our parser, and with names as they are written. */
  STOCK;

  public Connection open(Graph graph, String... options) throws SQLException {
    return open(GraphIndex.of(graph, LabelBudget.parse(parse(options))), options);
  }

  public Connection open(GraphIndex index, String... options) throws SQLException {
    if (this == OURS) {
      return HgJoinDriver.connect(index, parse(options));
    }
    Properties properties = new Properties();
    properties.setProperty("parserFactory", HgJoinParserFactory.class.getName());
    properties.setProperty("unquotedCasing", "UNCHANGED");
    properties.putAll(parse(options));
    Connection connection = DriverManager.getConnection("jdbc:calcite:", properties);
    addGraph(connection, "graph", index, options);
    connection.setSchema("graph");
    return connection;
  }

  /** Adds a further graph to a connection of either driver. */
  public static void addGraph(
      Connection connection, String name, GraphIndex index, String... options) throws SQLException {
    SchemaPlus root = connection.unwrap(CalciteConnection.class).getRootSchema();
    root.add(name, new LiveSchema(OpenGraph.of(index), PlannerOptions.parse(parse(options)), root));
  }

  /** A query's rows in their order, each as its cells joined by commas: {@code "1,null,x"}. */
  public static List<String> rows(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(sql));
    }
  }

  /** Reads and closes a result. */
  public static List<String> rows(ResultSet result) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= columns; column++) {
          row.add(String.valueOf(result.getObject(column)));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** A query's physical plan. */
  public static String plan(Connection connection, String sql) throws SQLException {
    return rows(connection, "EXPLAIN PLAN FOR " + sql).get(0);
  }

  private static Map<String, String> parse(String... options) {
    Map<String, String> values = new HashMap<>();
    for (String option : options) {
      String[] parts = option.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    return values;
  }
}
