package io.hgjoin.prepare;

import java.util.List;
import java.util.Objects;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.EnumerableAggregateBase;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.adapter.enumerable.EnumerableWindow;
import org.apache.calcite.adapter.enumerable.StrictAggImplementor;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalWindow;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.util.Optionality;

/** Replaces the BIGINT sums of a finished plan, which Calcite lets wrap, with ones that throw. */
final class CheckedSums {
  private CheckedSums() {}

  static RelNode in(RelNode plan) {
    List<RelNode> inputs = plan.getInputs().stream().map(CheckedSums::in).toList();
    RelNode rel = inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs);
    if (rel instanceof EnumerableAggregateBase aggregate) {
      return aggregate.copy(
          aggregate.getTraitSet(),
          aggregate.getInput(),
          aggregate.getGroupSet(),
          aggregate.getGroupSets(),
          aggregate.getAggCallList().stream().map(CheckedSums::check).toList());
    }
    if (rel instanceof EnumerableWindow window) {
      // Only its rule can make an EnumerableWindow.
      RelNode logical =
          LogicalWindow.create(
              window.getTraitSet(),
              window.getHints(),
              window.getInput(),
              window.getConstants(),
              window.getRowType(),
              window.groups.stream().map(CheckedSums::check).toList());
      return Objects.requireNonNull(
          ((ConverterRule) EnumerableRules.ENUMERABLE_WINDOW_RULE).convert(logical));
    }
    return rel;
  }

  private static AggregateCall check(AggregateCall call) {
    return AggregateCall.create(
        call.getParserPosition(),
        check(call.getAggregation(), call.getType()),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.collation,
        call.getType(),
        call.getName());
  }

  private static Window.Group check(Window.Group group) {
    return new Window.Group(
        group.keys,
        group.isRows,
        group.lowerBound,
        group.upperBound,
        group.exclude,
        group.orderKeys,
        group.aggCalls.stream().map(CheckedSums::check).toList());
  }

  private static Window.RexWinAggCall check(Window.RexWinAggCall call) {
    return new Window.RexWinAggCall(
        call.getParserPosition(),
        check((SqlAggFunction) call.getOperator(), call.getType()),
        call.getType(),
        call.getOperands(),
        call.ordinal,
        call.distinct,
        call.ignoreNulls);
  }

  private static SqlAggFunction check(SqlAggFunction function, RelDataType type) {
    boolean isSum = function.getKind() == SqlKind.SUM || function.getKind() == SqlKind.SUM0;
    if (!isSum || type.getSqlTypeName() != SqlTypeName.BIGINT) {
      return function;
    }
    return new SqlUserDefinedAggFunction(
        new SqlIdentifier(function.getName(), SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(type),
        null,
        null,
        new Sum(type),
        false,
        false,
        Optionality.FORBIDDEN);
  }

  private record Sum(RelDataType type) implements ImplementableAggFunction {
    @Override
    public AggImplementor getImplementor(boolean windowContext) {
      return new StrictAggImplementor() {
        @Override
        protected void implementNotNullAdd(AggContext info, AggAddContext add) {
          Expression sum = add.accumulator().get(0);
          Expression term = EnumUtils.convert(add.arguments().get(0), long.class);
          accAdvance(add, sum, Expressions.call(Math.class, "addExact", sum, term));
        }
      };
    }

    @Override
    public RelDataType getReturnType(RelDataTypeFactory factory) {
      return type;
    }

    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }
  }
}
