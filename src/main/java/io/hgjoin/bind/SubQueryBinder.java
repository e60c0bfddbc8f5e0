package io.hgjoin.bind;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.width;
import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rule.logical.Conditions;
import io.hgjoin.sql.Unsupported;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Binds a sub-query as a call of {@link SubQuery}. IN, ANY and ALL are spelled with the others:
 * {@code x = ANY (q)} is TRUE if a row of q equals x, else UNKNOWN if a row's comparison is, else
 * FALSE.
 */
final class SubQueryBinder {
  /** A longer list of constants is looked up in a hash table. */
  private static final int MOST_COMPARED = 20;

  private final Binder binder;
  private final ExpressionBinder outer;
  private final Environment.Border border;
  private final RexBuilder rex;

  SubQueryBinder(Binder binder, ExpressionBinder outer) {
    this.binder = binder;
    this.outer = outer;
    this.border = new Environment.Border(outer.environment());
    this.rex = binder.getRexBuilder();
  }

  RexNode bind(SqlCall call) {
    if (call.getKind() == SqlKind.SCALAR_QUERY) {
      return scalar(call.operand(0));
    } else if (call.operandCount() == 2) {
      return quantified(call);
    }
    RelNode plan = binder.query(call.operand(0), border);
    return switch (call.getKind()) {
      case EXISTS -> exists(plan);
      case UNIQUE -> not(exists(repeated(plan)));
      default ->
          SubQuery.call(
              requireNonNull(outer.typeOf(call).getComponentType()).isStruct() && width(plan) > 1
                  ? SubQuery.Use.ROWS
                  : SubQuery.Use.ARRAY,
              plan,
              border.operands());
    };
  }

  RexNode scalar(SqlNode query) {
    RelNode plan = binder.query(query, border);
    if (width(plan) != 1) {
      throw Unsupported.at(
          query.getParserPosition(), "A sub-query that stands for one value must have one column.");
    }
    return SubQuery.call(SubQuery.Use.SCALAR, plan, border.operands());
  }

  private RexNode exists(RelNode plan) {
    return SubQuery.call(SubQuery.Use.EXISTS, plan, border.operands());
  }

  private RexNode not(RexNode condition) {
    return rex.makeCall(SqlStdOperatorTable.NOT, condition);
  }

  /** The rows without a NULL that come more than once. */
  private RelNode repeated(RelNode plan) {
    RelNode whole =
        filter(
            plan,
            fields(plan).stream()
                .map(field -> rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, field))
                .toList());
    RelNode counts =
        AggregateCalls.aggregate(
            whole,
            ImmutableBitSet.range(width(plan)),
            List.of(AggregateCalls.of(SqlStdOperatorTable.COUNT, List.of(), whole)));
    return filter(
        counts,
        List.of(
            rex.makeCall(
                SqlStdOperatorTable.GREATER_THAN,
                Util.last(fields(counts)),
                rex.makeExactLiteral(BigDecimal.ONE))));
  }

  /** NOT IN and ALL are the negations of ANY. */
  private RexNode quantified(SqlCall call) {
    SqlKind written =
        call.getOperator() instanceof SqlQuantifyOperator quantifier
            ? quantifier.comparisonKind
            : SqlKind.EQUALS;
    SqlOperator comparison =
        call.getKind() == SqlKind.ALL
            ? requireNonNull(Conditions.opposite(written))
            : RelOptUtil.op(written, SqlStdOperatorTable.EQUALS);
    SqlNode right = call.operand(1);
    if (!(right instanceof SqlNodeList) && !right.isA(SqlKind.QUERY)) {
      return outer.plainCall(call);
    }
    List<RexNode> left = outer.fieldsOf(outer.bind(call.operand(0)));
    RexNode any =
        right instanceof SqlNodeList list
            ? anyOfList(left, comparison, list)
            : anyOfRows(left, comparison, binder.query(right, border));
    return call.getKind() == SqlKind.ALL || call.getKind() == SqlKind.NOT_IN ? not(any) : any;
  }

  private RexNode anyOfList(List<RexNode> left, SqlOperator comparison, SqlNodeList list) {
    if (list.size() == 1
        && list.get(0).getKind() != SqlKind.ROW
        && SqlTypeUtil.isCollection(outer.typeOf(list.get(0)))
        && !SqlTypeUtil.isCollection(left.get(0).getType())) {
      throw new LeftToCalcite("ANY or ALL of a collection of another type");
    }
    List<List<RexNode>> rows = list.stream().map(item -> outer.fieldsOf(outer.bind(item))).toList();
    if (rows.size() > MOST_COMPARED
        && rows.stream().flatMap(List::stream).allMatch(cell -> RexUtil.isLiteral(cell, true))) {
      RelDataTypeFactory.Builder type = rex.getTypeFactory().builder();
      for (int c = 0; c < left.size(); c++) {
        int column = c;
        type.add(
            "$" + c,
            requireNonNull(
                rex.getTypeFactory()
                    .leastRestrictive(
                        rows.stream().map(row -> row.get(column).getType()).distinct().toList())));
      }
      boolean isLookup =
          left.size() == 1 && Comparison.of(outer.compare(comparison, left, rows.get(0))) != null;
      if (!isLookup || rows.size() > 50 * MOST_COMPARED) {
        return anyOfRows(left, comparison, binder.values(rows, type.build()));
      }
    }
    return Conditions.or(
        rex, rows.stream().map(row -> outer.compare(comparison, left, row)).toList());
  }

  private RexNode anyOfRows(List<RexNode> left, SqlOperator comparison, RelNode rows) {
    List<RexNode> operands = new ArrayList<>(border.operands());
    List<RexNode> inside = new ArrayList<>();
    for (RexNode value : left) {
      inside.add(OuterValue.of(operands.size(), value.getType()));
      operands.add(value);
    }
    List<RexNode> right = width(rows) == 1 ? outer.fieldsOf(fields(rows).get(0)) : fields(rows);
    RexNode test = outer.compare(comparison, inside, right);
    RexNode found =
        left.size() == 1
                && comparison.getKind() != SqlKind.EQUALS
                && Comparison.commonType(left.get(0).getType(), right.get(0).getType()) != null
            ? pastAnExtreme(left.get(0), comparison, rows)
            : SubQuery.call(SubQuery.Use.EXISTS, filter(rows, List.of(test)), operands);
    if (!test.getType().isNullable()) {
      return found;
    }
    List<RexNode> unknown = new ArrayList<>();
    if (left.size() > 1) {
      unknown.add(
          SubQuery.call(SubQuery.Use.EXISTS, filter(rows, List.of(isNull(test))), operands));
    } else {
      if (left.get(0).getType().isNullable()) {
        unknown.add(Conditions.and(rex, List.of(isNull(left.get(0)), exists(rows))));
      }
      if (right.get(0).getType().isNullable()) {
        unknown.add(exists(filter(rows, List.of(isNull(right.get(0))))));
      }
    }
    return Conditions.or(
        rex,
        List.of(
            found,
            Conditions.and(
                rex, List.of(Conditions.or(rex, unknown), rex.makeNullLiteral(test.getType())))));
  }

  private RexNode isNull(RexNode value) {
    return rex.makeCall(SqlStdOperatorTable.IS_NULL, value);
  }

  /**
   * A value is greater than some row's if it is greater than the least, and differs from some if it
   * does from the least or the greatest.
   */
  private RexNode pastAnExtreme(RexNode value, SqlOperator comparison, RelNode rows) {
    List<SqlAggFunction> extremes =
        switch (comparison.getKind()) {
          case GREATER_THAN, GREATER_THAN_OR_EQUAL -> List.of(SqlStdOperatorTable.MIN);
          case LESS_THAN, LESS_THAN_OR_EQUAL -> List.of(SqlStdOperatorTable.MAX);
          default -> List.of(SqlStdOperatorTable.MIN, SqlStdOperatorTable.MAX);
        };
    List<RexNode> tests = new ArrayList<>();
    for (SqlAggFunction extreme : extremes) {
      RelNode plan =
          AggregateCalls.aggregate(
              rows, ImmutableBitSet.of(), List.of(AggregateCalls.of(extreme, List.of(0), rows)));
      tests.add(
          rex.makeCall(
              SqlStdOperatorTable.IS_TRUE,
              rex.makeCall(
                  comparison, value, SubQuery.call(SubQuery.Use.SCALAR, plan, border.operands()))));
    }
    return Conditions.or(rex, tests);
  }
}
