package io.hgjoin.rule;

import io.hgjoin.label.Axis;
import io.hgjoin.label.Relation;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.rel.exec.Comparison;
import io.hgjoin.sql.GraphFunction;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** A condition that can be a pattern's edge: REACHES or LINKS TO, with "or itself" or without. */
record EdgeCondition(RexNode ancestor, RexNode descendant, Axis axis, PlannerOptions options) {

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
    if (function == null) {
      return null;
    }
    Axis axis =
        switch (function.kind()) {
          case REACHES -> function.index().reach();
          case LINKS_TO -> function.index().link();
          default -> null;
        };
    List<RexNode> operands =
        function.operands(call).stream().map(Comparison::withoutWidening).toList();
    return axis != null
            && operands.size() == 2
            && operands.stream().allMatch(operand -> SqlTypeUtil.isIntType(operand.getType()))
        ? new EdgeCondition(operands.get(0), operands.get(1), axis, function.options())
        : null;
  }

  static boolean occursIn(RexNode condition) {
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
        edge.options);
  }
}
