package io.hgjoin.rule.gather;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.Operand;
import java.math.BigDecimal;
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
 * A condition that can be a pattern's edge: REACHES or LINKS TO, with "or itself" or without, and
 * with edge types and a limit that are the same for every row.
 *
 * @param via the edge types that the axis is labelled for, unless it has all
 * @param limit a constant that is no literal, and so is not in the axis yet
 */
public record EdgeCondition(
    RexNode ancestor,
    RexNode descendant,
    Axis axis,
    @Nullable Via via,
    @Nullable RexNode limit,
    PlannerOptions options) {

  /** The edge that a conjunct is, if it is one. */
  static @Nullable EdgeCondition of(RexNode conjunct) {
    if (!(withoutIsTrue(conjunct) instanceof RexCall call)) {
      return null;
    }
    if (call.isA(SqlKind.OR) && call.operandCount() == 2) {
      EdgeCondition first = orItself(call.operands.get(0), call.operands.get(1));
      return first != null ? first : orItself(call.operands.get(1), call.operands.get(0));
    }
    GraphFunction function = GraphFunction.of(call);
    return function == null ? null : of(function, function.operands(call));
  }

  private static @Nullable EdgeCondition of(GraphFunction function, List<RexNode> written) {
    Relation relation =
        switch (function.kind()) {
          case REACHES, REACHES_WITHIN -> Relation.REACHES;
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
        operands.get(0), operands.get(1), axis, via, limit, function.options());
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
    if (edge == null || !same.isA(SqlKind.EQUALS)) {
      return null;
    }
    List<RexNode> sides =
        ((RexCall) same).operands.stream().map(Comparison::withoutWidening).toList();
    if (!Set.copyOf(sides).equals(Set.copyOf(List.of(edge.ancestor, edge.descendant)))) {
      return null;
    }
    Relation relation = edge.axis.relation().orIs();
    return new EdgeCondition(
        edge.ancestor,
        edge.descendant,
        new Axis(edge.axis.index(), relation, edge.axis.hops()),
        edge.via,
        edge.limit,
        edge.options);
  }
}
