package io.hgjoin.bind;

import io.hgjoin.rule.logical.ColumnList;
import io.hgjoin.rule.logical.Conditions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;

/** Reads a call of an aggregate function with all the clauses around it. */
final class AggregateSyntax {
  private static final Set<SqlKind> CLAUSES =
      Set.of(
          SqlKind.FILTER,
          SqlKind.WITHIN_GROUP,
          SqlKind.WITHIN_DISTINCT,
          SqlKind.IGNORE_NULLS,
          SqlKind.RESPECT_NULLS);

  private AggregateSyntax() {}

  static boolean isAggregate(SqlCall call) {
    return call.getOperator().isAggregator() || call.isA(CLAUSES);
  }

  /** The call over columns, which are added to a list. Its type is the validator's. */
  static AggregateCall bind(
      SqlCall whole, RelDataType type, ExpressionBinder expressions, ColumnList columns) {
    RexBuilder rex = expressions.getRexBuilder();
    List<RexNode> filters = new ArrayList<>();
    List<SqlNode> order = List.of();
    ImmutableBitSet distinctKeys = null;
    boolean ignoresNulls = false;
    SqlCall call = whole;
    for (; call.isA(CLAUSES); call = call.operand(0)) {
      switch (call.getKind()) {
        case FILTER -> filters.add(expressions.bind(call.operand(1)));
        case WITHIN_GROUP -> order = call.<SqlNodeList>operand(1);
        case WITHIN_DISTINCT ->
            distinctKeys =
                ImmutableBitSet.of(
                    call.<SqlNodeList>operand(1).stream()
                        .map(key -> columns.placeOf(expressions.bind(key)))
                        .toList());
        default -> ignoresNulls = call.getKind() == SqlKind.IGNORE_NULLS;
      }
    }
    SqlAggFunction function = (SqlAggFunction) call.getOperator();
    if (function.getKind() == SqlKind.GROUP_CONCAT
        || function.getKind() == SqlKind.AGGREGATE_FN
        || function.getKind() == SqlKind.AGG_M2V) {
      throw new LeftToCalcite(function.getName());
    }
    List<Integer> arguments = new ArrayList<>();
    for (SqlNode operand : call.isCountStar() ? List.<SqlNode>of() : call.getOperandList()) {
      if (function.getKind() == SqlKind.COUNTIF) {
        filters.add(expressions.bind(operand));
      } else {
        arguments.add(
            columns.placeOf(
                NestedJson.mark(call, arguments.size(), expressions.bind(operand), expressions)));
      }
    }
    Map<Integer, RelFieldCollation> keys = new LinkedHashMap<>();
    for (SqlNode written : order) {
      OrderItem item = OrderItem.of(written, expressions.getValidator());
      expressions.typeOf(item.expression());
      keys.computeIfAbsent(columns.placeOf(expressions.bind(item.expression())), item::at);
    }
    boolean counts =
        function.getKind() == SqlKind.COUNTIF
            || function.equals(SqlStdOperatorTable.APPROX_COUNT_DISTINCT);
    boolean distinct =
        call.getFunctionQuantifier() != null
            && call.getFunctionQuantifier().getValue() == SqlSelectKeyword.DISTINCT;
    return AggregateCall.create(
        call.getParserPosition(),
        counts ? SqlStdOperatorTable.COUNT : function,
        distinct || function.equals(SqlStdOperatorTable.APPROX_COUNT_DISTINCT),
        false,
        ignoresNulls,
        List.of(),
        arguments,
        filters.isEmpty()
            ? -1
            : columns.placeOf(
                rex.makeCall(SqlStdOperatorTable.IS_TRUE, Conditions.and(rex, filters))),
        distinctKeys,
        RelCollations.of(List.copyOf(keys.values())),
        type,
        null);
  }
}
