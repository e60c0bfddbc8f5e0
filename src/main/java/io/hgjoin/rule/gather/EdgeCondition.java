package io.hgjoin.rule.gather;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.Operand;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * A condition that can be a pattern's edge: REACHES, LINKS TO or a test of a DISTANCE, with "or
 * itself" or without, and with edge types and a limit that are the same for every row.
 *
 * @param via the edge types that the axis is labelled for, unless it has all
 * @param limit a constant that is no literal, and so is not in the axis yet
 * @param isExact whether the edge is all that the condition asks; if not, it is tested as well
 */
public record EdgeCondition(
    RexNode ancestor,
    RexNode descendant,
    Axis axis,
    @Nullable Via via,
    @Nullable RexNode limit,
    PlannerOptions options,
    boolean isExact) {

  /** The edge that a conjunct is, if it is one. */
  public static @Nullable EdgeCondition of(RexNode conjunct) {
    if (!(withoutIsTrue(conjunct) instanceof RexCall call)) {
      return null;
    }
    if (call.isA(SqlKind.OR) && call.operandCount() == 2) {
      EdgeCondition first = orItself(call.operands.get(0), call.operands.get(1));
      return first != null ? first : orItself(call.operands.get(1), call.operands.get(0));
    }
    GraphFunction function = GraphFunction.of(call);
    if (function == null) {
      return ofComparison(call);
    }
    return function.kind() == GraphFunction.Kind.DISTANCE
        ? null
        : of(function, function.operands(call));
  }

  /** The edge that holds where an expression is not NULL, if that is a DISTANCE. */
  public static @Nullable EdgeCondition ofDistance(RexNode expression) {
    RexNode bare = Comparison.withoutWidening(expression);
    GraphFunction function = GraphFunction.of(bare);
    return function != null && function.kind() == GraphFunction.Kind.DISTANCE
        ? of(function, function.operands((RexCall) bare))
        : null;
  }

  private static @Nullable EdgeCondition ofComparison(RexCall call) {
    if (call.isA(SqlKind.IS_NOT_NULL)) {
      return ofDistance(call.operands.get(0));
    } else if (!call.isA(SqlKind.BINARY_COMPARISON)
        || call.isA(Set.of(SqlKind.IS_DISTINCT_FROM, SqlKind.IS_NOT_DISTINCT_FROM))) {
      return null;
    }
    EdgeCondition left = ofDistance(call.operands.get(0));
    if (left != null) {
      return left.bounded(call.getKind(), call.operands.get(1));
    }
    EdgeCondition right = ofDistance(call.operands.get(1));
    return right == null ? null : right.bounded(call.getKind().reverse(), call.operands.get(0));
  }

  /** The paths whose length, which is 1 or more, may compare so with a value. */
  private EdgeCondition bounded(SqlKind kind, RexNode value) {
    RexNode bound = Comparison.withoutWidening(value);
    boolean isConstant =
        Expressions.fields(bound).isEmpty() && SqlTypeUtil.isExactNumeric(bound.getType());
    boolean limits =
        Set.of(SqlKind.LESS_THAN, SqlKind.LESS_THAN_OR_EQUAL, SqlKind.EQUALS).contains(kind);
    BigDecimal number =
        isConstant && bound instanceof RexLiteral literal
            ? literal.getValueAs(BigDecimal.class)
            : null;
    if (number == null) {
      boolean takes = isConstant && limits;
      return with(axis, takes ? bound : null, takes && kind == SqlKind.LESS_THAN_OR_EQUAL);
    }
    int toOne = number.compareTo(BigDecimal.ONE);
    if (!limits) {
      return with(axis, null, toOne < 0 || (toOne == 0 && kind == SqlKind.GREATER_THAN_OR_EQUAL));
    }
    BigDecimal most =
        kind == SqlKind.LESS_THAN
            ? number.setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE)
            : number;
    return with(axis.within(Axis.hopsOf(most)), null, kind != SqlKind.EQUALS || toOne <= 0);
  }

  private EdgeCondition with(Axis other, @Nullable RexNode otherLimit, boolean exact) {
    return new EdgeCondition(ancestor, descendant, other, via, otherLimit, options, exact);
  }

  private static @Nullable EdgeCondition of(GraphFunction function, List<RexNode> written) {
    Relation relation =
        switch (function.kind()) {
          case REACHES, REACHES_WITHIN, DISTANCE -> Relation.REACHES;
          case LINKS_TO -> Relation.LINKS_TO;
          default -> null;
        };
    List<RexNode> operands = written.stream().map(Comparison::withoutWidening).toList();
    if (relation == null
        || !operands.stream().limit(2).allMatch(end -> SqlTypeUtil.isIntType(end.getType()))) {
      return null;
    }
    RexNode limit = operand(Operand.LIMIT, function, operands);
    RexNode types = operand(Operand.TYPES, function, written);
    Via via = types == null ? null : Via.of(types);
    if ((types != null && via == null) || (limit != null && !Expressions.fields(limit).isEmpty())) {
      return null;
    }
    GraphIndex index = via == null ? function.index() : function.index().via(via.types());
    via = index.equals(function.index()) ? null : via;
    Axis axis = new Axis(index, relation);
    if (limit instanceof RexLiteral literal && SqlTypeUtil.isExactNumeric(literal.getType())) {
      axis = axis.within(Axis.hopsOf(literal.getValueAs(BigDecimal.class)));
      limit = null;
    }
    return new EdgeCondition(
        operands.get(0), operands.get(1), axis, via, limit, function.options(), true);
  }

  private static @Nullable RexNode operand(
      Operand role, GraphFunction function, List<RexNode> all) {
    int place = function.kind().operands().indexOf(role);
    return place >= 0 && place < all.size() ? all.get(place) : null;
  }

  public static boolean occursIn(RexNode condition) {
    return RelOptUtil.conjunctions(condition).stream().anyMatch(conjunct -> of(conjunct) != null);
  }

  /** A conjunct without what only tells UNKNOWN from FALSE, which a filter does not. */
  static RexNode withoutIsTrue(RexNode conjunct) {
    RexNode bare = Comparison.withoutWidening(conjunct);
    return bare.isA(SqlKind.IS_TRUE) ? withoutIsTrue(((RexCall) bare).operands.get(0)) : bare;
  }

  private static @Nullable EdgeCondition orItself(RexNode path, RexNode same) {
    EdgeCondition edge = of(path);
    if (edge == null || !edge.isExact || !same.isA(SqlKind.EQUALS)) {
      return null;
    }
    List<RexNode> sides =
        ((RexCall) same).operands.stream().map(Comparison::withoutWidening).toList();
    if (!Set.copyOf(sides).equals(Set.copyOf(List.of(edge.ancestor, edge.descendant)))) {
      return null;
    }
    Relation relation = edge.axis.relation().orIs();
    return edge.with(new Axis(edge.axis.index(), relation, edge.axis.hops()), edge.limit, true);
  }
}
