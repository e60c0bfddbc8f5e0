package io.hgjoin.rule.gather;

import io.hgjoin.rel.expression.Comparison;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary equi-join between two vertices. It becomes an edge like any other, so that the
 * planner can put it first where it is selective, and an aggregate can count across it.
 *
 * @param isExact whether equal keys are all that the condition asks; if not, it is tested as well
 */
record Equality(RexNode left, RexNode right, boolean isExact) {
  private static final Set<SqlTypeName> PLAIN =
      Set.of(
          SqlTypeName.BOOLEAN,
          SqlTypeName.DECIMAL,
          SqlTypeName.DATE,
          SqlTypeName.TIME,
          SqlTypeName.TIMESTAMP);

  /** The equality that a conjunct is, if it is one. */
  static @Nullable Equality of(RexNode conjunct, RexBuilder rex) {
    RexNode bare = EdgeCondition.withoutIsTrue(conjunct);
    if (!bare.isA(SqlKind.EQUALS) && !bare.isA(SqlKind.IS_NOT_DISTINCT_FROM)) {
      return null;
    }
    RexNode left = Comparison.withoutWidening(((RexCall) bare).operands.get(0));
    RexNode right = Comparison.withoutWidening(((RexCall) bare).operands.get(1));
    RelDataType a = left.getType();
    RelDataType b = right.getType();
    boolean joinsNulls = !bare.isA(SqlKind.EQUALS) && a.isNullable() && b.isNullable();
    if (!joinsNulls && areKeys(a, b)) {
      return new Equality(left, right, true);
    }
    // Lists are equal when their elements are, NULLs too: the keys of Calcite's own hash join.
    return SqlTypeUtil.equalSansNullability(a, b) && (areKeys(a, b) || SqlTypeUtil.isNumeric(a))
        ? new Equality(
            rex.makeCall(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, left),
            rex.makeCall(SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, right),
            joinsNulls)
        : null;
  }

  private static boolean areKeys(RelDataType a, RelDataType b) {
    return (SqlTypeUtil.isIntType(a) && SqlTypeUtil.isIntType(b))
        || (Comparison.isPlainText(a) && Comparison.isPlainText(b))
        || (a.getSqlTypeName() == b.getSqlTypeName() && PLAIN.contains(a.getSqlTypeName()));
  }
}
