package io.hgjoin.prepare.validate;

import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.GroupsLiteral;
import java.util.Set;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlWindow;

/**
 * Refuses the window functions that Calcite's own operator gets wrong, in a statement that is left
 * to it.
 */
final class CalciteWindows {
  private static final Set<SqlKind> WRONG =
      Set.of(
          SqlKind.NTH_VALUE,
          SqlKind.NTILE,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST,
          SqlKind.IGNORE_NULLS,
          SqlKind.FILTER);

  private CalciteWindows() {}

  static void check(SqlCall over, String construct) {
    SqlCall function = over.operand(0);
    SqlWindow window = over.operand(1);
    boolean hasOffset =
        window.getLowerBound() instanceof SqlCall || window.getUpperBound() instanceof SqlCall;
    if (function.isA(WRONG)
        || function.getFunctionQuantifier() != null
        || function.operandCount() > 2
        || GroupsLiteral.isIn(window)
        || (hasOffset && !window.isRows())
        || RexWindowExclusion.create(window.getExclude()) == RexWindowExclusion.EXCLUDE_TIES) {
      throw Unsupported.at(
          over.getParserPosition(),
          "This window function is not supported in a statement that has " + construct + ".");
    }
  }
}
