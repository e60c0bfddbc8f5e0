package io.hgjoin.rule.gather;

import com.google.common.collect.Lists;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.rel.expression.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of a gathered pattern that are neither edges nor filters, sorted by whether a walk
 * can keep to them.
 *
 * @param obstacles those that can only be tested on listed matches
 */
public record Remainder(Provisos provisos, List<RexNode> obstacles) {
  /** Has the vertices compute what the provisos read. */
  public static Remainder of(Gathering gathering) {
    List<Contrast> contrasts = new ArrayList<>();
    List<Port> guards = new ArrayList<>();
    List<RexNode> obstacles = new ArrayList<>();
    for (RexNode conjunct : gathering.rest()) {
      int vertex = gathering.vertexOf(conjunct);
      Contrast contrast = vertex < 0 ? contrast(conjunct, gathering) : null;
      if (contrast != null) {
        contrasts.add(contrast);
      } else if (vertex >= 0) {
        guards.add(gathering.port(vertex, conjunct));
      } else {
        obstacles.add(conjunct);
      }
    }
    return new Remainder(new Provisos(contrasts, guards), obstacles);
  }

  private static @Nullable Contrast contrast(RexNode conjunct, Gathering gathering) {
    if (!(EdgeCondition.withoutIsTrue(conjunct) instanceof RexCall call)) {
      return null;
    }
    List<RexNode> sides = call.operands;
    return switch (call.getKind()) {
      case LESS_THAN -> compare(sides, Contrast.Kind.LESS, gathering);
      case LESS_THAN_OR_EQUAL -> compare(sides, Contrast.Kind.AT_MOST, gathering);
      case GREATER_THAN -> compare(Lists.reverse(sides), Contrast.Kind.LESS, gathering);
      case GREATER_THAN_OR_EQUAL -> compare(Lists.reverse(sides), Contrast.Kind.AT_MOST, gathering);
      case NOT_EQUALS -> compare(sides, Contrast.Kind.DIFFERENT, gathering);
      case IS_DISTINCT_FROM -> compare(sides, Contrast.Kind.DISTINCT, gathering);
      case IS_NOT_TRUE ->
          sides.get(0).isA(SqlKind.EQUALS)
              ? compare(((RexCall) sides.get(0)).operands, Contrast.Kind.NOT_EQUAL, gathering)
              : noWayBack(sides.get(0), gathering);
      case NOT -> noWayBack(sides.get(0), gathering);
      default -> null;
    };
  }

  /** Both sides are computed for rows that match nothing too, so neither may fail. */
  private static @Nullable Contrast compare(
      List<RexNode> sides, Contrast.Kind kind, Gathering gathering) {
    RexNode left = Comparison.withoutWidening(sides.get(0));
    RexNode right = Comparison.withoutWidening(sides.get(1));
    ValueType type = Comparison.commonType(left.getType(), right.getType());
    return type != null
            && Stream.of(left, right)
                .allMatch(
                    side -> Expressions.isPlain(side.getType()) && Expressions.isHarmless(side))
            && bridge(left, right, gathering) != null
        ? new Contrast(port(left, gathering), kind, port(right, gathering), type, null)
        : null;
  }

  /** Where a path leads from b to a, one leads back exactly if they share a component. */
  private static @Nullable Contrast noWayBack(RexNode denied, Gathering gathering) {
    EdgeCondition back = EdgeCondition.of(denied);
    if (back == null
        || !back.isExact()
        || back.limit() != null
        || back.axis().isLimited()
        || !back.axis().relation().followsPaths()) {
      return null;
    }
    Bridge bridge = bridge(back.ancestor(), back.descendant(), gathering);
    if (bridge == null) {
      return null;
    }
    Edge edge = bridge.edge();
    return edge.axis().index().equals(back.axis().index())
            && (!edge.axis().relation().isReflexive() || back.axis().relation().isReflexive())
            && edge.ancestor().equals(port(back.descendant(), gathering))
            && edge.descendant().equals(port(back.ancestor(), gathering))
        ? new Contrast(
            edge.ancestor(),
            Contrast.Kind.APART,
            edge.descendant(),
            ValueType.INT,
            edge.axis().index())
        : null;
  }

  private static @Nullable Bridge bridge(RexNode left, RexNode right, Gathering gathering) {
    int first = gathering.vertexOf(left);
    int second = gathering.vertexOf(right);
    return first < 0 || second < 0 || first == second
        ? null
        : Bridge.between(1L << first | 1L << second, gathering.edges(), List.of());
  }

  private static Port port(RexNode expression, Gathering gathering) {
    return gathering.port(gathering.vertexOf(expression), expression);
  }
}
