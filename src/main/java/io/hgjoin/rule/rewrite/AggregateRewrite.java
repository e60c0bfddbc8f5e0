package io.hgjoin.rule.rewrite;

import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.plan.Pattern;
import io.hgjoin.rel.AggregateColumn;
import io.hgjoin.rel.HgAggregate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.pattern.SqlPattern;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Turns an aggregate over a pattern, or over an outer join on edges, into one that makes no rows.
 * The keys must all come from one vertex, and so must each argument.
 */
final class AggregateRewrite {
  private final Aggregate aggregate;
  private final Gathering gathering;
  private final List<RexNode> fields;
  private final boolean outer;
  private int home;

  private AggregateRewrite(
      Aggregate aggregate, Gathering gathering, List<RexNode> fields, boolean outer) {
    this.aggregate = aggregate;
    this.gathering = gathering;
    this.fields = fields;
    this.outer = outer;
  }

  static @Nullable RelNode apply(Aggregate aggregate, Function<Project, RelNode> vertex) {
    if (aggregate.getGroupType() != Aggregate.Group.SIMPLE) {
      return null;
    }
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(aggregate.getInput());
    Gathering gathering = Gathering.of(tree);
    if (gathering != null) {
      return new AggregateRewrite(aggregate, gathering, fields, false).build(vertex);
    }
    if (tree.leaves().size() == 1
        && tree.conjuncts().isEmpty()
        && tree.leaves().get(0).narrow() instanceof Join join
        && join.getJoinType() != JoinRelType.FULL) {
      OuterJoinRewrite.Sides sides = OuterJoinRewrite.gather(join);
      if (sides != null && areStrict(fields, sides)) {
        List<RexNode> moved =
            fields.stream().map(field -> Expressions.substitute(field, sides.fields())).toList();
        return new AggregateRewrite(aggregate, sides.gathering(), moved, true).build(vertex);
      }
    }
    return null;
  }

  /** Whether all that comes from the optional side is a plain column, so NULL with no match. */
  private static boolean areStrict(List<RexNode> fields, OuterJoinRewrite.Sides sides) {
    return fields.stream()
        .map(field -> Expressions.substitute(field, sides.fields()))
        .allMatch(
            field ->
                field instanceof RexInputRef
                    || sides.gathering().leaves().get(0).holds(Expressions.fields(field)));
  }

  private @Nullable RelNode build(Function<Project, RelNode> vertex) {
    List<RexNode> keyFields = aggregate.getGroupSet().asList().stream().map(fields::get).toList();
    home = keyFields.stream().mapToInt(gathering::vertexOf).max().orElse(0);
    home = Math.max(0, home);
    if (!gathering.rest().isEmpty()
        || (outer && home != 0)
        || !keyFields.stream().allMatch(key -> vertexOf(key) == home && isPlain(key.getType()))) {
      return null;
    }
    List<Port> keys = keyFields.stream().map(key -> gathering.port(home, key)).toList();
    List<AggregateColumn> columns = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      AggregateColumn column = column(call);
      if (column == null) {
        return null;
      }
      columns.add(column);
    }
    List<RelNode> vertices = gathering.vertices(vertex);
    SqlPattern pattern = Estimation.of(gathering, vertices);
    Port star = new Port(outer ? 0 : countingVertex(pattern.pattern()), Port.ANY);
    columns.replaceAll(
        column ->
            column.argument().column() == Port.ANY
                ? new AggregateColumn(SqlKind.COUNT, false, star, column.type())
                : column);
    return new HgAggregate(
        vertices, pattern, new HgAggregate.Query(keys, columns, outer), aggregate.getRowType());
  }

  /** A constant can be computed anywhere. */
  private int vertexOf(RexNode expression) {
    return Expressions.fields(expression).isEmpty() ? home : gathering.vertexOf(expression);
  }

  private @Nullable AggregateColumn column(AggregateCall call) {
    RexBuilder rex = aggregate.getCluster().getRexBuilder();
    SqlKind kind = call.getAggregation().getKind();
    List<RexNode> arguments = call.getArgList().stream().map(fields::get).toList();
    if (kind == SqlKind.LITERAL_AGG && !aggregate.getGroupSet().isEmpty()) {
      kind = SqlKind.MIN;
      arguments = call.rexList;
    }
    if (!AggregateColumn.KINDS.contains(kind)
        || arguments.size() > 1
        || call.distinctKeys != null) {
      return null;
    }
    if (arguments.isEmpty() && !call.hasFilter()) {
      return new AggregateColumn(kind, false, new Port(home, Port.ANY), call.getType());
    }
    RexNode argument = arguments.isEmpty() ? rex.makeLiteral(true) : arguments.get(0);
    if (call.hasFilter()) {
      RexNode otherwise = rex.makeNullLiteral(argument.getType());
      argument =
          rex.makeCall(SqlStdOperatorTable.CASE, fields.get(call.filterArg), argument, otherwise);
    }
    int vertex = vertexOf(argument);
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.SUM0 || kind == SqlKind.AVG;
    if (vertex < 0
        || (outer && vertex > 0 && call.hasFilter())
        || !(adds ? isSigned(argument.getType()) : isPlain(argument.getType()))) {
      return null;
    }
    return new AggregateColumn(
        kind, call.isDistinct(), gathering.port(vertex, argument), call.getType());
  }

  private static boolean isSigned(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return SqlTypeName.INT_TYPES.contains(name)
        || SqlTypeName.APPROX_TYPES.contains(name)
        || name == SqlTypeName.DECIMAL;
  }

  /** Whether Java's own equals and compareTo are SQL's, for values of this type. */
  private static boolean isPlain(RelDataType type) {
    return isSigned(type)
        || Comparison.isPlainText(type)
        || SqlTypeUtil.isBoolean(type)
        || SqlTypeUtil.isDatetime(type);
  }

  /**
   * Where to count all matches. Counts flow towards it, so it is the vertex farthest from one that
   * is tiny, which then narrows every list on the way; or else an ancestor.
   */
  private static int countingVertex(Pattern pattern) {
    int smallest = 0;
    double largest = 0;
    for (int vertex = 0; vertex < pattern.vertexCount(); vertex++) {
      smallest = pattern.size(vertex) < pattern.size(smallest) ? vertex : smallest;
      largest = Math.max(largest, pattern.size(vertex));
    }
    if (pattern.edges().size() == 1 || 64 * pattern.size(smallest) > largest) {
      return pattern.edges().get(0).ancestor().vertex();
    }
    long ring = 1L << smallest;
    for (long seen = ring; seen != -1L >>> -pattern.vertexCount(); seen |= ring) {
      long inner = seen;
      ring =
          ~seen
              & pattern.edges().stream()
                  .mapToLong(Edge::vertices)
                  .filter(ends -> (ends & inner) != 0)
                  .reduce(0, (a, b) -> a | b);
    }
    return Long.numberOfTrailingZeros(ring);
  }
}
