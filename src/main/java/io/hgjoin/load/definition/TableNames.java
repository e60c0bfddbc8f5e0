package io.hgjoin.load.definition;

import io.hgjoin.graph.ClosestName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** A database's tables and views, and how its SQL writes a name. */
final class TableNames {
  /** A table as the database spells it. */
  private record Table(String schema, String name) {
    @Override
    public String toString() {
      return schema.isEmpty() ? name : schema + "." + name;
    }
  }

  private final List<Table> tables = new ArrayList<>();
  private final boolean hasDatabases;
  private final String current;
  private final String quote;

  TableNames(Connection connection, Vendor vendor) throws SQLException {
    // MySQL has databases in place of schemas, and its drivers call them catalogs by default.
    hasDatabases = vendor == Vendor.MYSQL;
    DatabaseMetaData database = connection.getMetaData();
    quote = database.getIdentifierQuoteString().strip();
    String catalog = connection.getCatalog();
    current =
        Objects.toString(connection.getSchema(), hasDatabases && catalog != null ? catalog : "");
    try (ResultSet listed = database.getTables(hasDatabases ? null : catalog, null, "%", null)) {
      while (listed.next()) {
        String type = Objects.toString(listed.getString("TABLE_TYPE"), "INDEX");
        if (!type.contains("INDEX") && !type.contains("SEQUENCE") && !type.equals("TYPE")) {
          String owner = hasDatabases ? Objects.toString(listed.getString("TABLE_CAT"), "") : "";
          String schema = Objects.toString(listed.getString("TABLE_SCHEM"), owner);
          tables.add(new Table(schema, listed.getString("TABLE_NAME")));
        }
      }
    }
  }

  /**
   * The table's name in quotes. It matches in any case, and the connection's schema comes first.
   */
  String find(Definition.From from) {
    String wanted = from.text();
    Comparator<Table> preference =
        Comparator.comparing((Table table) -> !table.schema.equals(current))
            .thenComparing(table -> !table.name.equals(wanted) && !table.toString().equals(wanted));
    List<Table> matches =
        tables.stream()
            .filter(t -> shortest(t).equalsIgnoreCase(wanted) || wanted.equalsIgnoreCase("" + t))
            .sorted(preference)
            .toList();
    if (matches.isEmpty()) {
      List<String> known =
          tables.stream().map(t -> wanted.contains(".") ? "" + t : shortest(t)).toList();
      throw from.entry()
          .error(
              "names table '"
                  + wanted
                  + "', which is not there."
                  + ClosestName.suggestion(wanted, known));
    }
    Table table = matches.get(0);
    if (matches.size() > 1 && preference.compare(table, matches.get(1)) == 0) {
      throw from.entry().error("could mean any of " + matches + ". Name one in full.");
    }
    return (table.schema.isEmpty() ? "" : quoted(table.schema) + ".") + quoted(table.name);
  }

  String quoted(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** A table of another database must be named in full: it may well be another program's. */
  private String shortest(Table table) {
    boolean isForeign = hasDatabases && !current.isEmpty() && !table.schema.equals(current);
    return isForeign ? table.toString() : table.name;
  }
}
