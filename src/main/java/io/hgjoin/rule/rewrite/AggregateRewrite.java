package io.hgjoin.rule.rewrite;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.index.Relation;
import io.hgjoin.join.aggregate.GroupKey;
import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.plan.Pattern;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.pattern.SqlPattern;
import io.hgjoin.rel.walk.AggregateColumn;
import io.hgjoin.rel.walk.HgAggregate;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Remainder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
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
 * Each key must come from one vertex, and so must each argument.
 */
final class AggregateRewrite {
  /** The nanoseconds to list a match and group it. */
  private static final double LISTED_MATCH = 25;

  /** The nanoseconds that a walk spends on a vertex's row, besides its sweeps. */
  private static final double WALKED_ROW = 10;

  /** The aggregate's plan, or what stands in its way; neither where there is no pattern. */
  record Outcome(@Nullable RelNode plan, @Nullable Obstacle obstacle) {
    static Outcome listed(String format, List<RexNode> expressions) {
      return new Outcome(null, new Obstacle(format, expressions));
    }
  }

  private final Aggregate aggregate;
  private final Gathering gathering;
  private final List<RexNode> fields;
  private final boolean outer;
  private final List<RexNode> keyFields;

  /** Where a constant is computed. */
  private final int anywhere;

  private AggregateRewrite(
      Aggregate aggregate, Gathering gathering, List<RexNode> fields, boolean outer) {
    this.aggregate = aggregate;
    this.gathering = gathering;
    this.fields = fields;
    this.outer = outer;
    keyFields = aggregate.getGroupSet().asList().stream().map(fields::get).toList();
    anywhere = Math.max(0, keyFields.stream().mapToInt(gathering::vertexOf).max().orElse(0));
  }

  static Outcome apply(Aggregate aggregate, Function<Project, RelNode> vertex) {
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(aggregate.getInput());
    Gathering gathering = Gathering.of(tree);
    for (AggregateCall call : aggregate.getAggCallList()) {
      EdgeCondition path = gathering == null ? extremeDistance(call, fields) : null;
      if (path != null && tree.leaves().size() == 2) {
        gathering = Gathering.around(tree, path);
      }
    }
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
        RelNode plan =
            new AggregateRewrite(aggregate, sides.gathering(), moved, true).build(vertex).plan();
        return new Outcome(plan, null);
      }
    }
    return new Outcome(null, null);
  }

  /**
   * Whether all that comes from the optional side is a plain column or a distance, so NULL with no
   * match.
   */
  private static boolean areStrict(List<RexNode> fields, OuterJoinRewrite.Sides sides) {
    return fields.stream()
        .map(field -> Expressions.substitute(field, sides.fields()))
        .allMatch(
            field ->
                field instanceof RexInputRef
                    || isDistanceBetweenColumns(field)
                    || sides.gathering().leaves().get(0).holds(Expressions.fields(field)));
  }

  private static boolean isDistanceBetweenColumns(RexNode field) {
    EdgeCondition paths = EdgeCondition.ofDistance(field);
    return paths != null
        && paths.ancestor() instanceof RexInputRef
        && paths.descendant() instanceof RexInputRef;
  }

  private Outcome build(Function<Project, RelNode> vertex) {
    Remainder remainder = Remainder.of(gathering);
    if (!remainder.obstacles().isEmpty()) {
      return Outcome.listed("%s", remainder.obstacles());
    } else if (!Aggregate.isSimple(aggregate) || !keyFields.stream().allMatch(this::isKey)) {
      return Outcome.listed("GROUP BY %s", keyFields);
    }
    List<GroupKey> keys =
        keyFields.stream()
            .map(
                key ->
                    new GroupKey(gathering.port(vertexOf(key), key), ValueTypes.of(key.getType())))
            .toList();
    List<AggregateColumn> columns = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      AggregateColumn column = column(call, remainder.provisos());
      if (column == null) {
        String filter = call.hasFilter() ? " with its FILTER" : "";
        return Outcome.listed(
            call.getAggregation().getName() + "(%s)" + filter,
            call.getArgList().stream().map(fields::get).toList());
      }
      columns.add(column);
    }
    List<RelNode> vertices = gathering.vertices(vertex);
    SqlPattern pattern = Estimation.of(gathering, vertices);
    int home =
        keys.isEmpty() ? outer ? 0 : countingVertex(pattern.pattern()) : home(keys, vertices);
    double rounds = 1;
    for (int v = 0; v < vertices.size(); v++) {
      rounds *= v == home ? 1 : HgAggregate.values(keys, v, vertices.get(v));
    }
    if (rounds >= 2 && isListingCheaper(pattern, rounds, columns.size())) {
      return Outcome.listed("GROUP BY %s, as the cheaper way", keyFields);
    } else if (!outer
        && !remainder.provisos().contrasts().isEmpty()
        && pattern.pattern().edges().size() == 1
        && LISTED_MATCH * pattern.pattern().rows(1) < WALKED_ROW * allRows(pattern.pattern())) {
      return Outcome.listed("%s, as the cheaper way", gathering.rest());
    }
    HgAggregate.Query query = new HgAggregate.Query(keys, home, columns, outer);
    return new Outcome(
        new HgAggregate(vertices, pattern, remainder.provisos(), query, aggregate.getRowType()),
        null);
  }

  private boolean isKey(RexNode key) {
    return vertexOf(key) >= 0
        && !(outer && vertexOf(key) > 0)
        && Expressions.isPlain(key.getType());
  }

  /** The vertex with the most groups, since the others' take a round each. */
  private static int home(List<GroupKey> keys, List<RelNode> vertices) {
    return keys.stream()
        .map(key -> key.port().vertex())
        .max(Comparator.comparingDouble(v -> HgAggregate.values(keys, v, vertices.get(v))))
        .orElseThrow();
  }

  /** A round sweeps only the part of a list that has its keys, taken as a quarter. */
  private static boolean isListingCheaper(SqlPattern pattern, double rounds, int columns) {
    Pattern edges = pattern.pattern();
    double round = (WALKED_ROW * allRows(edges) + pattern.passTime() / 4) * Math.max(1, columns);
    return pattern.passTime() + LISTED_MATCH * edges.rows(edges.allEdges()) < rounds * round;
  }

  private static double allRows(Pattern pattern) {
    return IntStream.range(0, pattern.vertexCount()).mapToDouble(pattern::size).sum();
  }

  private int vertexOf(RexNode expression) {
    return Expressions.fields(expression).isEmpty() ? anywhere : gathering.vertexOf(expression);
  }

  private @Nullable AggregateColumn column(AggregateCall call, Provisos provisos) {
    RexBuilder rex = aggregate.getCluster().getRexBuilder();
    SqlKind kind = call.getAggregation().getKind();
    List<RexNode> arguments = call.getArgList().stream().map(fields::get).toList();
    if (kind == SqlKind.LITERAL_AGG && !aggregate.getGroupSet().isEmpty()) {
      kind = SqlKind.MIN;
      arguments = call.rexList;
    }
    boolean spreads =
        AggregateColumn.SPREADS.contains(kind) && SqlTypeUtil.isApproximateNumeric(call.getType());
    if (!(spreads || AggregateColumn.KINDS.contains(kind))
        || arguments.size() > 1
        || call.distinctKeys != null) {
      return null;
    }
    Edge path = measured(extremeDistance(call, fields), provisos);
    if (path != null || (arguments.isEmpty() && !call.hasFilter())) {
      return new AggregateColumn(
          kind, false, new Port(0, Port.ANY), ValueType.INT, path, call.getType());
    }
    RexNode argument = arguments.isEmpty() ? rex.makeLiteral(true) : arguments.get(0);
    if (call.hasFilter()) {
      RexNode otherwise = rex.makeNullLiteral(argument.getType());
      argument =
          rex.makeCall(SqlStdOperatorTable.CASE, fields.get(call.filterArg), argument, otherwise);
    }
    int vertex = vertexOf(argument);
    boolean adds = kind != SqlKind.COUNT && kind != SqlKind.MIN && kind != SqlKind.MAX;
    RelDataType type = argument.getType();
    if (vertex < 0
        || (outer && vertex > 0 && call.hasFilter())
        || !(adds ? Expressions.isSigned(type) : Expressions.isPlain(type))) {
      return null;
    }
    Port port = gathering.port(vertex, argument);
    return new AggregateColumn(
        kind, call.isDistinct(), port, ValueTypes.of(type), null, call.getType());
  }

  /** The paths of which a call is the least or greatest length, if that is what it is. */
  private static @Nullable EdgeCondition extremeDistance(AggregateCall call, List<RexNode> fields) {
    return Set.of(SqlKind.MIN, SqlKind.MAX).contains(call.getAggregation().getKind())
            && !call.hasFilter()
            && call.getType().getSqlTypeName() == SqlTypeName.INTEGER
        ? EdgeCondition.ofDistance(fields.get(call.getArgList().get(0)))
        : null;
  }

  /** Those paths as an edge, if nothing else decides which rows at their two ends match. */
  private @Nullable Edge measured(@Nullable EdgeCondition paths, Provisos provisos) {
    int above = paths == null ? -1 : gathering.vertexOf(paths.ancestor());
    int below = paths == null ? -1 : gathering.vertexOf(paths.descendant());
    if (paths == null || above < 0 || below < 0 || above == below) {
      return null;
    }
    Edge path =
        new Edge(
            gathering.port(above, paths.ancestor()),
            gathering.port(below, paths.descendant()),
            paths.axis());
    Bridge bridge = Bridge.between(path.vertices(), gathering.edges(), provisos.contrasts());
    if (bridge == null || !bridge.isBare()) {
      return null;
    }
    Edge edge = bridge.edge();
    boolean isSame =
        edge.axis().relation() == Relation.REACHES
            && path.equals(
                new Edge(edge.ancestor(), edge.descendant(), edge.axis().index().reach()));
    if (isSame) {
      return edge.axis().isBound() ? edge : null;
    }
    return edge.ancestor().column() == Port.ANY ? path : null;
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
