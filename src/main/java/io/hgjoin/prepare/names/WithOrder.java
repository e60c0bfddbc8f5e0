package io.hgjoin.prepare.names;

import io.hgjoin.bind.RecursiveQueries;
import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Puts the items of a WITH RECURSIVE in an order in which each comes after those that it names. */
final class WithOrder {
  private WithOrder() {}

  /** A later item does not hide a table or an outer item, whose names the predicate knows. */
  static void sort(SqlWith with, Predicate<SqlIdentifier> isTaken) {
    List<SqlWithItem> left =
        new ArrayList<>(with.withList.stream().map(SqlWithItem.class::cast).toList());
    if (!left.get(0).recursive.booleanValue()) {
      return;
    }
    for (int place = 0; !left.isEmpty(); place++) {
      SqlWithItem first = left.get(0);
      SqlWithItem next =
          left.stream()
              .filter(item -> left.stream().noneMatch(other -> needs(item, other, isTaken)))
              .findFirst()
              .orElseThrow(
                  () ->
                      Unsupported.at(
                          first.name.getParserPosition(),
                          "WITH queries that name each other are not supported."));
      left.remove(next);
      with.withList.set(place, next);
    }
  }

  private static boolean needs(
      SqlWithItem item, SqlWithItem other, Predicate<SqlIdentifier> isTaken) {
    boolean isEarlier =
        Comparator.comparingInt(SqlParserPos::getLineNum)
                .thenComparingInt(SqlParserPos::getColumnNum)
                .compare(other.getParserPosition(), item.getParserPosition())
            < 0;
    return !item.equals(other)
        && RecursiveQueries.mentionsInAnyCase(item.query, other.name)
        && (isEarlier || !isTaken.test(other.name));
  }
}
