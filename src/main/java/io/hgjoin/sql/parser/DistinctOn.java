package io.hgjoin.sql.parser;

import static java.util.Objects.requireNonNull;

import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The words DISTINCT ON, which Calcite takes for ALL. The keys are the last items of the query's
 * ORDER BY, where they change no order and may be aliases or ordinals.
 */
public final class DistinctOn extends SqlLiteral {
  private final int keyCount;

  DistinctOn(int keyCount, SqlParserPos pos) {
    super(SqlSelectKeyword.ALL, SqlTypeName.SYMBOL, pos);
    this.keyCount = keyCount;
  }

  /** How many keys a query has: 0 without DISTINCT ON. */
  public static int keyCount(SqlSelect select) {
    return select.getModifierNode(SqlSelectKeyword.ALL) instanceof DistinctOn on ? on.keyCount : 0;
  }

  /** Moves the keys, which the parser leaves as the query's only order, behind a written order. */
  public static SqlOrderBy merge(SqlOrderBy ordered) {
    SqlNode query = ordered.query instanceof SqlWith with ? with.body : ordered.query;
    if (!(query instanceof SqlSelect select) || keyCount(select) == 0) {
      return ordered;
    }
    SqlNodeList order = new SqlNodeList(ordered.orderList, ordered.getParserPosition());
    order.addAll(requireNonNull(select.getOrderList()));
    select.setOrderBy(null);
    return new SqlOrderBy(
        ordered.getParserPosition(), ordered.query, order, ordered.offset, ordered.fetch);
  }

  @Override
  public SqlLiteral clone(SqlParserPos pos) {
    return new DistinctOn(keyCount, pos);
  }
}
