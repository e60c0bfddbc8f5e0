package io.hgjoin.prepare.validate;

import io.hgjoin.sql.parser.SyntaxTrees;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Puts a SELECT where Calcite parses any query, but validates no other. */
final class PlainSelects {
  private PlainSelects() {}

  /** For an order on {@code TABLE t}, or on a query that has one already. */
  static SqlSelect ordered(SqlOrderBy ordered) {
    SqlSelect select = allOf(ordered.query);
    select.setOrderBy(ordered.orderList);
    select.setOffset(ordered.offset);
    select.setFetch(ordered.fetch);
    return select;
  }

  /** For {@code ARRAY(query)}. A WITH moves out of it, so that the query's order is kept. */
  static SqlNode inArray(SqlCall array) {
    SqlNode query = array.operand(0);
    if (query instanceof SqlWith with) {
      array.setOperand(0, with.body);
      with.body = select(inArray(array), null);
      return SqlStdOperatorTable.SCALAR_QUERY.createCall(array.getParserPosition(), with);
    } else if (!(query instanceof SqlSelect)) {
      array.setOperand(0, allOf(query));
    }
    return array;
  }

  /** For a WITH query in the keys of an ORDER BY, whose names Calcite would take for columns. */
  static void inOrder(@Nullable SqlNode query) {
    if (query instanceof SqlWith with) {
      inOrder(with.body);
    } else if (query instanceof SqlSelect select && select.getOrderList() != null) {
      SqlShuttle wrapping =
          new SqlShuttle() {
            @Override
            public @Nullable SqlNode visit(SqlCall call) {
              if (call instanceof SqlWith) {
                return allOf(call);
              }
              return call instanceof SqlSelect ? call : super.visit(call);
            }
          };
      select.setOrderBy((SqlNodeList) select.getOrderList().accept(wrapping));
    }
  }

  private static SqlSelect allOf(SqlNode query) {
    return select(SqlIdentifier.star(query.getParserPosition()), query);
  }

  private static SqlSelect select(SqlNode item, @Nullable SqlNode from) {
    return SyntaxTrees.select(item.getParserPosition(), SqlNodeList.of(item), from);
  }
}
