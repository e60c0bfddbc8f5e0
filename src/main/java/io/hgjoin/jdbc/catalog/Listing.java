package io.hgjoin.jdbc.catalog;

import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.jspecify.annotations.Nullable;

/** The rows of a metadata result, filled by JDBC's column names. What is not set is NULL. */
final class Listing {
  private final List<ColumnMetaData> columns;
  private final List<Object> rows = new ArrayList<>();
  private @Nullable Object[] row = {};

  Listing(List<ColumnMetaData> columns) {
    this.columns = columns;
  }

  Listing newRow() {
    row = new Object[columns.size()];
    rows.add(row);
    return this;
  }

  /** Starts a row that is about a table. */
  Listing newRow(Catalog.Entry table) {
    return newRow().set("TABLE_SCHEM", table.schema()).set("TABLE_NAME", table.name());
  }

  Listing set(String label, @Nullable Object value) {
    ColumnMetaData column =
        columns.stream().filter(each -> each.label.equals(label)).findFirst().orElseThrow();
    row[column.ordinal] = value;
    if (value instanceof Number number) {
      row[column.ordinal] =
          switch (column.type.id) {
            case Types.SMALLINT -> Short.valueOf(number.shortValue());
            case Types.INTEGER -> Integer.valueOf(number.intValue());
            default -> (Object) Long.valueOf(number.longValue());
          };
    }
    return this;
  }

  List<ColumnMetaData> columns() {
    return columns;
  }

  List<Object> rows() {
    return rows;
  }
}
