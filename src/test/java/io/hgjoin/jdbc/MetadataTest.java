package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.testing.Connections;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What SQL tools see when they browse. */
class MetadataTest {
  private static final List<String> TAGS =
      List.of("Item", "a%c", "a_c", "abc", "größe", "item", "order");

  private static Connection connection;
  private static DatabaseMetaData meta;

  @BeforeAll
  static void connect() throws SQLException {
    GraphBuilder graph = new GraphBuilder();
    for (String tag : TAGS) {
      int node = graph.addNode(tag);
      graph.setValue(node, "Name", tag);
      graph.setValue(node, "name", "1.50");
      graph.setValue(node, "a \"b\"", "7");
    }
    connection = Connections.OURS.open(graph.build());
    meta = connection.getMetaData();
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  private static List<String> read(ResultSet result, String... labels) throws SQLException {
    try (result) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (String label : labels) {
          row.add(result.getString(label));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  private static List<String> tables(String pattern) throws SQLException {
    return read(meta.getTables(null, "graph", pattern, new String[] {"TABLE"}), "TABLE_NAME");
  }

  @Test
  void namesTheProductAndItsVersion() throws SQLException {
    assertThat(meta.getDatabaseProductName()).isEqualTo("HGJoin");
    assertThat(meta.getDriverName()).isEqualTo("HGJoin JDBC Driver");
    assertThat(meta.getDriverVersion())
        .isEqualTo(meta.getDatabaseProductVersion())
        .startsWith(meta.getDriverMajorVersion() + "." + meta.getDriverMinorVersion() + ".");
    assertThat(meta.getSQLKeywords().split(",")).contains("REACHES", "LINKS");
  }

  @Test
  void listsSchemasAndTablesInOrder() throws SQLException {
    assertThat(read(meta.getSchemas(), "TABLE_SCHEM")).containsExactly("graph", "hgjoin");
    assertThat(read(meta.getCatalogs(), "TABLE_CAT")).isEmpty();
    assertThat(read(meta.getTableTypes(), "TABLE_TYPE")).containsExactly("TABLE");
    assertThat(tables("%")).isEqualTo(TAGS);
    assertThat(read(meta.getTables("other", null, null, null), "TABLE_NAME")).isEmpty();
  }

  @Test
  void patternsHaveWildcardsAndAnEscape() throws SQLException {
    String escape = meta.getSearchStringEscape();
    assertThat(tables("a_c")).containsExactly("a%c", "a_c", "abc");
    assertThat(tables("a" + escape + "_c")).containsExactly("a_c");
    assertThat(tables("a" + escape + "%%")).containsExactly("a%c");
    assertThat(tables("item")).containsExactly("item");
    assertThat(tables("gr__e")).containsExactly("größe");
    assertThat(tables("a.c")).isEmpty();
  }

  @Test
  void everyListedTableAndColumnCanBeQueriedAsListed() throws SQLException {
    int checked = 0;
    try (ResultSet columns = meta.getColumns(null, null, null, null);
        Statement statement = connection.createStatement()) {
      while (columns.next()) {
        String table = columns.getString("TABLE_NAME");
        String column = columns.getString("COLUMN_NAME");
        if (table.endsWith("list") && !(table.startsWith("größe") && column.equals("node"))) {
          continue;
        }
        String sql =
            "SELECT %s FROM %s.%s"
                .formatted(quote(column), quote(columns.getString("TABLE_SCHEM")), quote(table));
        try (ResultSet result = statement.executeQuery(sql)) {
          ResultSetMetaData actual = result.getMetaData();
          assertThat(actual.getTableName(1)).isEqualTo(table);
          assertThat(actual.getColumnLabel(1)).isEqualTo(column);
          assertThat(actual.getColumnType(1)).isEqualTo(columns.getInt("DATA_TYPE"));
          assertThat(actual.getColumnTypeName(1)).isEqualTo(columns.getString("TYPE_NAME"));
          assertThat(actual.isNullable(1)).isEqualTo(columns.getInt("NULLABLE"));
          assertThat(actual.getColumnDisplaySize(1)).isPositive();
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(4 * TAGS.size());
    assertThat(rows(connection, "SELECT * FROM \"Item\", \"item\""))
        .containsExactly("0,Item,1.50,7,5,item,1.50,7");
  }

  private static String quote(String name) throws SQLException {
    String quote = meta.getIdentifierQuoteString();
    return quote + name.replace(quote, quote + quote) + quote;
  }

  @Test
  void describesColumnsKeysFunctionsAndTypes() throws SQLException {
    assertThat(
            read(
                meta.getColumns(null, "graph", "order", "n%"),
                "COLUMN_NAME",
                "TYPE_NAME",
                "COLUMN_SIZE",
                "DECIMAL_DIGITS",
                "ORDINAL_POSITION",
                "IS_NULLABLE"))
        .containsExactly("node,INTEGER,10,0,1,NO", "name,DECIMAL,3,2,3,YES");
    assertThat(
            read(meta.getPrimaryKeys(null, "graph", "a_c"), "TABLE_NAME", "COLUMN_NAME", "KEY_SEQ"))
        .containsExactly("a_c,node,1");
    assertThat(rows(meta.getPrimaryKeys(null, "hgjoin", "edges"))).isEmpty();
    assertThat(read(meta.getFunctions(null, "graph", "%"), "FUNCTION_NAME"))
        .contains("LINKS_TO", "NODE_OF", "REACHES");
    assertThat(read(meta.getFunctionColumns(null, "graph", "REACHES", null), "TYPE_NAME"))
        .startsWith("BOOLEAN", "BIGINT", "BIGINT");
    assertThat(read(meta.getTypeInfo(), "TYPE_NAME")).contains("BIGINT", "DECIMAL", "VARCHAR");
  }

  @Test
  void everyCallAnswers() throws Exception {
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] zeros =
          Arrays.stream(method.getParameterTypes())
              .map(type -> Array.get(Array.newInstance(type, 1), 0))
              .toArray();
      Object answer = method.invoke(meta, zeros);
      assertThat(answer).as(method.getName()).isNotNull();
      if (answer instanceof ResultSet result) {
        Statement owner = result.getStatement();
        rows(result);
        assertThat(owner.isClosed()).as(method.getName()).isTrue();
      }
    }
  }
}
