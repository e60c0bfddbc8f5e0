package io.hgjoin.bind;

import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;

/** One key of an ORDER BY, without the words around it. */
record OrderItem(SqlNode expression, boolean descending, boolean nullsFirst) {
  static OrderItem of(SqlNode written, SqlValidator validator) {
    boolean placesNulls =
        written.getKind() == SqlKind.NULLS_FIRST || written.getKind() == SqlKind.NULLS_LAST;
    SqlNode directed = placesNulls ? ((SqlCall) written).operand(0) : written;
    boolean descending = directed.getKind() == SqlKind.DESCENDING;
    return new OrderItem(
        descending ? ((SqlCall) directed).operand(0) : directed,
        descending,
        placesNulls
            ? written.getKind() == SqlKind.NULLS_FIRST
            : !validator.config().defaultNullCollation().last(descending));
  }

  RelFieldCollation at(int field) {
    return new RelFieldCollation(
        field,
        descending ? RelFieldCollation.Direction.DESCENDING : RelFieldCollation.Direction.ASCENDING,
        nullsFirst ? RelFieldCollation.NullDirection.FIRST : RelFieldCollation.NullDirection.LAST);
  }
}
