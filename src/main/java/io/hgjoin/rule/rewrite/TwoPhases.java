package io.hgjoin.rule.rewrite;

import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.walk.AggregateColumn;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.ColumnList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate as two: a first that a sweep can answer, and a second over its groups. COUNT becomes
 * a sum of counts, AVG a sum over a count, and the argument of a DISTINCT a key of the first.
 *
 * <p>What the first cannot compute is left to the second, which then reads the values that it is
 * made of from the first's keys, and weighs each group by its count.
 */
final class TwoPhases {
  /** A call of the second phase, with its expressions over the first's columns. */
  private record Later(
      SqlAggFunction function, boolean distinct, RexNode argument, @Nullable RexNode filter) {}

  /** A call of the first phase, with its expressions over the input's fields. */
  private record Earlier(
      SqlAggFunction function, List<RexNode> arguments, @Nullable RexNode filter) {}

  private final Aggregate aggregate;
  private final RexBuilder rex;
  private final List<RexNode> fields;
  private final Predicate<RexNode> isEarly;
  private final List<RexNode> lateConditions;
  private final List<RexNode> keys = new ArrayList<>();
  private final List<Earlier> earlier = new ArrayList<>();
  private boolean readsLateArguments;

  /**
   * Splits an aggregate that {@link #splits}.
   *
   * @param fields what its input's fields are, over those of what the first phase will read
   * @param isEarly whether the first phase can compute an expression of those, as it can any field
   * @param lateConditions what the first phase's rows have yet to pass
   */
  TwoPhases(
      Aggregate aggregate,
      List<RexNode> fields,
      Predicate<RexNode> isEarly,
      List<RexNode> lateConditions) {
    this.aggregate = aggregate;
    this.fields = fields;
    this.isEarly = isEarly;
    this.lateConditions = lateConditions;
    rex = Algebra.rex(aggregate);
    // A dry run finds the first phase's keys and calls.
    second(null);
  }

  static boolean splits(Aggregate aggregate) {
    return Aggregate.isSimple(aggregate)
        && aggregate.getAggCallList().stream().allMatch(TwoPhases::splits);
  }

  private static boolean splits(AggregateCall call) {
    SqlKind kind = call.getAggregation().getKind();
    boolean adds = kind == SqlKind.SUM || kind == SqlKind.SUM0;
    return AggregateColumn.KINDS.contains(kind)
        && call.getArgList().size() <= 1
        && call.distinctKeys == null
        && (kind != SqlKind.AVG || call.getType().getSqlTypeName() == SqlTypeName.DOUBLE)
        && (!adds || Expressions.isSigned(call.getType()));
  }

  /**
   * Whether the two phases give the aggregate's rows. A first phase without keys gives a row even
   * for no rows, which must then neither make a group nor be counted, as {@code COUNT(DISTINCT 1)}
   * would count it.
   */
  boolean isSound() {
    return !keys.isEmpty()
        || (aggregate.getGroupCount() == 0 && !earlier.isEmpty() && !readsLateArguments);
  }

  /** The first phase over some rows. */
  Aggregate first(RelNode rows) {
    ColumnList columns = new ColumnList(keys);
    List<List<Integer>> arguments =
        earlier.stream()
            .map(call -> call.arguments().stream().map(columns::placeOf).toList())
            .toList();
    List<Integer> filters =
        earlier.stream()
            .map(call -> call.filter() == null ? -1 : columns.placeOf(call.filter()))
            .toList();
    RelNode input = columns.over(rows);
    List<AggregateCall> calls = new ArrayList<>();
    for (int i = 0; i < earlier.size(); i++) {
      calls.add(
          AggregateCalls.of(earlier.get(i).function(), arguments.get(i), input)
              .withFilter(filters.get(i)));
    }
    return AggregateCalls.aggregate(input, ImmutableBitSet.range(keys.size()), calls);
  }

  /** The aggregate's rows, from the groups of one first phase or of several. */
  RelNode finish(RelNode groups) {
    return requireNonNull(second(groups));
  }

  private @Nullable RelNode second(@Nullable RelNode groups) {
    List<RexNode> conditions = lateConditions.stream().map(each -> late(each, groups)).toList();
    List<RexNode> ownKeys =
        aggregate.getGroupSet().asList().stream()
            .map(key -> late(fields.get(key), groups))
            .toList();
    List<Later> later = new ArrayList<>();
    aggregate.getAggCallList().forEach(call -> later.addAll(later(call, groups)));
    if (groups == null) {
      return null;
    }
    ColumnList columns = new ColumnList(ownKeys);
    later.forEach(
        call ->
            Stream.of(call.argument(), call.filter())
                .filter(Objects::nonNull)
                .forEach(columns::placeOf));
    RelNode input = columns.over(Algebra.filter(groups, conditions));
    List<AggregateCall> calls = new ArrayList<>();
    for (Later call : later) {
      calls.add(
          AggregateCalls.of(call.function(), List.of(columns.placeOf(call.argument())), input)
              .withDistinct(call.distinct())
              .withFilter(call.filter() == null ? -1 : columns.placeOf(call.filter())));
    }
    RelNode sums = AggregateCalls.aggregate(input, ImmutableBitSet.range(ownKeys.size()), calls);
    return Algebra.projectAs(sums, results(sums), aggregate.getRowType());
  }

  private List<RexNode> results(RelNode sums) {
    List<RexNode> results = Algebra.fields(sums, 0, aggregate.getGroupCount());
    Iterator<RexNode> computed =
        Algebra.fields(sums, results.size(), Algebra.width(sums)).iterator();
    for (AggregateCall call : aggregate.getAggCallList()) {
      RexNode value = computed.next();
      if (call.getAggregation().getKind() == SqlKind.AVG && !call.isDistinct()) {
        // The sum is NULL where the count is 0.
        RelDataType type = Algebra.nullable(aggregate.getCluster(), call.getType(), true);
        value =
            rex.makeCall(
                SqlStdOperatorTable.DIVIDE,
                Algebra.cast(rex, value, type),
                Algebra.cast(rex, computed.next(), type));
      }
      results.add(value);
    }
    return results;
  }

  private List<Later> later(AggregateCall call, @Nullable RelNode groups) {
    List<RexNode> arguments = call.getArgList().stream().map(fields::get).toList();
    RexNode filter = call.hasFilter() ? fields.get(call.filterArg) : null;
    SqlKind kind = call.getAggregation().getKind();
    boolean isExtreme = kind == SqlKind.MIN || kind == SqlKind.MAX;
    boolean areEarly = arguments.stream().allMatch(isEarly);
    boolean filtersEarly =
        filter != null
            && (isExtreme || !call.isDistinct())
            && areEarly
            && isEarly.test(
                arguments.isEmpty()
                    ? filter
                    : rex.makeCall(
                        SqlStdOperatorTable.AND,
                        filter,
                        rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, arguments.get(0))));
    RexNode lateFilter = filter == null || filtersEarly ? null : late(filter, groups);
    if (isExtreme ? !areEarly : call.isDistinct()) {
      RexNode argument = lateArgument(arguments.get(0), groups);
      return List.of(new Later(call.getAggregation(), call.isDistinct(), argument, lateFilter));
    }
    List<Later> later = new ArrayList<>();
    for (SqlAggFunction part :
        kind == SqlKind.AVG
            ? List.of(SqlStdOperatorTable.SUM, SqlStdOperatorTable.COUNT)
            : List.of(call.getAggregation())) {
      RexNode partial =
          areEarly
              ? early(new Earlier(part, arguments, filtersEarly ? filter : null), groups)
              : weighed(part, lateArgument(arguments.get(0), groups), groups);
      boolean counts = part.getKind() == SqlKind.COUNT;
      later.add(new Later(counts ? SqlStdOperatorTable.SUM0 : part, false, partial, lateFilter));
    }
    return later;
  }

  /** What a value that all of a group's rows share adds to a count or a sum. */
  private RexNode weighed(SqlAggFunction part, RexNode value, @Nullable RelNode groups) {
    RexNode count = early(new Earlier(SqlStdOperatorTable.COUNT, List.of(), null), groups);
    if (part.getKind() == SqlKind.COUNT) {
      return rex.makeCall(
          SqlStdOperatorTable.CASE,
          rex.makeCall(SqlStdOperatorTable.IS_NULL, value),
          rex.makeZeroLiteral(count.getType()),
          count);
    }
    boolean isInteger = SqlTypeUtil.isIntType(value.getType());
    SqlTypeName name = isInteger ? SqlTypeName.BIGINT : SqlTypeName.DOUBLE;
    RelDataType type =
        Algebra.nullable(aggregate.getCluster(), rex.getTypeFactory().createSqlType(name), true);
    return rex.makeCall(
        type,
        isInteger ? SqlStdOperatorTable.CHECKED_MULTIPLY : SqlStdOperatorTable.MULTIPLY,
        List.of(Algebra.cast(rex, value, type), Algebra.cast(rex, count, type)));
  }

  private RexNode early(Earlier call, @Nullable RelNode groups) {
    if (!earlier.contains(call)) {
      earlier.add(call);
    }
    return groups == null
        ? new RexInputRef(0, rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT))
        : RexInputRef.of(keys.size() + earlier.indexOf(call), groups.getRowType());
  }

  private RexNode lateArgument(RexNode argument, @Nullable RelNode groups) {
    readsLateArguments = true;
    return late(argument, groups);
  }

  /** An expression over the first phase's keys, to which its largest early parts are added. */
  private RexNode late(RexNode expression, @Nullable RelNode groups) {
    if (Expressions.fields(expression).isEmpty()) {
      return expression;
    } else if (expression instanceof RexCall call && !isEarly.test(call)) {
      return call.clone(
          call.getType(), call.operands.stream().map(operand -> late(operand, groups)).toList());
    } else if (!keys.contains(expression)) {
      keys.add(expression);
    }
    return new RexInputRef(keys.indexOf(expression), expression.getType());
  }
}
