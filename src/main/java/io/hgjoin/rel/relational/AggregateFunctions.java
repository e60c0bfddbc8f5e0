package io.hgjoin.rel.relational;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.aggregate.Accumulator;
import io.hgjoin.operator.aggregate.CountAccumulator;
import io.hgjoin.operator.aggregate.ExtremeAccumulator;
import io.hgjoin.operator.aggregate.ListAccumulator;
import io.hgjoin.operator.aggregate.MomentAccumulator;
import io.hgjoin.operator.aggregate.Reductions;
import io.hgjoin.operator.aggregate.SumAccumulator;
import io.hgjoin.operator.aggregate.Summary;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.rel.exec.GeneratedColumn;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.adapter.enumerable.EnumerableAggregate;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.InvalidRelException;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Finds the accumulator of each of SQL's aggregate functions. A rare one runs Calcite's own code on
 * each group's rows.
 */
final class AggregateFunctions {
  private AggregateFunctions() {}

  static Function<QueryRun, Summary> compile(
      AggregateCall call, RelNode input, Implementor implementor) {
    List<Integer> arguments = new ArrayList<>(call.getArgList());
    Supplier<Accumulator> folding = folding(call, ValueTypes.of(input, arguments));
    List<Integer> distinct =
        call.isDistinct()
            ? call.getArgList()
            : call.distinctKeys == null ? List.of() : call.distinctKeys.asList();
    List<ValueType> distinctTypes = ValueTypes.of(input, distinct);
    int filter = call.filterArg;
    if (folding != null) {
      return run -> new Summary(folding, arguments, filter, distinct, distinctTypes);
    }
    List<SortKey> order = new ArrayList<>();
    for (SortKey key : HgSort.keys(call.getCollation(), input)) {
      order.add(key.at(arguments.size()));
      arguments.add(key.column());
    }
    Function<QueryRun, ListAccumulator.Reduction> reduction = reduction(call, input, implementor);
    return run ->
        new Summary(
            () ->
                new ListAccumulator(arguments.size(), order, reduction.apply(run), run.workspace()),
            arguments,
            filter,
            distinct,
            distinctTypes);
  }

  private static @Nullable Supplier<Accumulator> folding(
      AggregateCall call, List<ValueType> types) {
    ValueType result = ValueTypes.of(call.getType());
    boolean adds = result.isWord() || SqlTypeUtil.isDecimal(call.getType());
    SqlKind kind = call.getAggregation().getKind();
    return switch (kind) {
      case COUNT, REGR_COUNT -> CountAccumulator::new;
      case SUM ->
          adds ? () -> new SumAccumulator(types.get(0), result, SumAccumulator.Mode.SUM) : null;
      case SUM0 ->
          adds
              ? () -> new SumAccumulator(types.get(0), result, SumAccumulator.Mode.SUM_OR_ZERO)
              : null;
      case AVG -> () -> new SumAccumulator(types.get(0), result, SumAccumulator.Mode.MEAN);
      case MIN, MAX, ANY_VALUE -> () -> new ExtremeAccumulator(types.get(0), kind != SqlKind.MIN);
      case VAR_POP -> moment(0, 0, (n, products) -> products / n, result);
      case VAR_SAMP -> moment(0, 0, (n, products) -> products / (n - 1), result);
      case STDDEV_POP -> moment(0, 0, (n, products) -> Math.sqrt(products / n), result);
      case STDDEV_SAMP -> moment(0, 0, (n, products) -> Math.sqrt(products / (n - 1)), result);
      case COVAR_POP -> moment(0, 1, (n, products) -> products / n, result);
      case COVAR_SAMP -> moment(0, 1, (n, products) -> products / (n - 1), result);
      case REGR_SYY -> moment(0, 0, (n, products) -> products, result);
      case REGR_SXX -> moment(1, 1, (n, products) -> products, result);
      default -> null;
    };
  }

  private static Supplier<Accumulator> moment(
      int first, int second, DoubleBinaryOperator formula, ValueType type) {
    return () -> new MomentAccumulator(first, second, formula, type);
  }

  private static Function<QueryRun, ListAccumulator.Reduction> reduction(
      AggregateCall call, RelNode input, Implementor implementor) {
    int count = call.getArgList().size();
    boolean ignoresNulls = call.ignoreNulls();
    boolean isText = SqlTypeUtil.isCharacter(call.getType());
    ListAccumulator.Reduction own =
        switch (call.getAggregation().getKind()) {
          case LISTAGG, STRING_AGG -> isText ? rows -> Reductions.join(rows, count > 1) : null;
          case ARRAY_AGG -> rows -> Reductions.array(rows, ignoresNulls);
          case PERCENTILE_CONT -> Reductions::continuous;
          case PERCENTILE_DISC -> Reductions::discrete;
          default -> null;
        };
    if (own != null) {
      return run -> own;
    }
    GeneratedColumn code = generate(call, input, implementor);
    return run -> rows -> code.apply(rows.project(Util.range(count)), run).get(0);
  }

  private static GeneratedColumn generate(
      AggregateCall call, RelNode input, Implementor implementor) {
    RelOptCluster cluster = input.getCluster();
    List<RelDataType> types =
        call.getArgList().stream()
            .map(field -> input.getRowType().getFieldList().get(field).getType())
            .toList();
    Function<RelNode, EnumerableRel> aggregate =
        rows -> {
          AggregateCall plain =
              AggregateCall.create(
                  call.getParserPosition(),
                  call.getAggregation(),
                  false,
                  false,
                  call.ignoreNulls(),
                  call.rexList,
                  Util.range(types.size()),
                  -1,
                  null,
                  RelCollations.EMPTY,
                  true,
                  rows,
                  null,
                  null);
          try {
            return new EnumerableAggregate(
                cluster, rows.getTraitSet(), rows, ImmutableBitSet.of(), null, List.of(plain));
          } catch (InvalidRelException e) {
            throw new IllegalArgumentException(e);
          }
        };
    try {
      return new GeneratedColumn(cluster, types, aggregate, implementor.conformance());
    } catch (RuntimeException | AssertionError e) {
      RuntimeException refusal =
          Unsupported.at(
              call.getParserPosition(),
              call.getAggregation().getName()
                  + " is not supported as an aggregate function of "
                  + types
                  + ".");
      refusal.addSuppressed(e);
      throw refusal;
    }
  }
}
