package io.hgjoin.rel.relational;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.ImmutableBitSet;

/** Calls of aggregate functions, carried over to another input. */
public final class AggregateCalls {
  private AggregateCalls() {}

  /** The same call, of an input whose columns have moved. */
  public static AggregateCall map(AggregateCall call, IntUnaryOperator place) {
    return AggregateCall.create(
        call.getParserPosition(),
        call.getAggregation(),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList().stream().map(place::applyAsInt).toList(),
        call.hasFilter() ? place.applyAsInt(call.filterArg) : -1,
        call.distinctKeys == null
            ? null
            : ImmutableBitSet.of(
                call.distinctKeys.asList().stream().map(place::applyAsInt).toList()),
        RelCollations.of(
            call.getCollation().getFieldCollations().stream()
                .map(key -> key.withFieldIndex(place.applyAsInt(key.getFieldIndex())))
                .toList()),
        call.getType(),
        call.getName());
  }

  /**
   * The same call with the type that Calcite infers, which is NULL or not by whether a group can be
   * empty.
   */
  public static AggregateCall retype(AggregateCall call, RelNode input, boolean hasEmptyGroup) {
    return AggregateCall.create(
        call.getParserPosition(),
        call.getAggregation(),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        hasEmptyGroup,
        input,
        null,
        call.getName());
  }

  /** A logical aggregate whose calls have those types. */
  public static LogicalAggregate aggregate(
      RelNode input, ImmutableBitSet keys, List<AggregateCall> calls) {
    return LogicalAggregate.create(
        input,
        List.of(),
        keys,
        null,
        calls.stream().map(call -> retype(call, input, keys.isEmpty())).toList());
  }

  /** A plain call of some fields of an input. */
  public static AggregateCall of(SqlAggFunction function, List<Integer> arguments, RelNode input) {
    return AggregateCall.create(
        SqlParserPos.ZERO,
        function,
        false,
        false,
        false,
        List.of(),
        arguments,
        -1,
        null,
        RelCollations.EMPTY,
        true,
        input,
        null,
        null);
  }
}
