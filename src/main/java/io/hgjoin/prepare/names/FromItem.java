package io.hgjoin.prepare.names;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a FROM clause, as far as names go. */
record FromItem(@Nullable String alias, List<String> columns) {
  static List<String> columnsOf(List<FromItem> items) {
    return items.stream().flatMap(item -> item.columns().stream()).toList();
  }

  /** Those of the items that have a column. */
  static List<FromItem> owners(String column, List<FromItem> items) {
    return items.stream().filter(item -> item.columns().contains(column)).toList();
  }
}
