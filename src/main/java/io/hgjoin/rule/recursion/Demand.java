package io.hgjoin.rule.recursion;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rel.walk.AggregateColumn;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.logical.Algebra;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * What the rest of a statement can see of a relation's rows.
 *
 * @param read the fields whose every value matters
 * @param least the fields of which only the least value matters, among rows that are otherwise
 *     equal
 * @param countsRows whether it matters how often a row comes
 */
record Demand(ImmutableBitSet read, ImmutableBitSet least, boolean countsRows, Order order) {
  /** What becomes of the order in which the rows come. */
  enum Order {
    IGNORED,
    /** The result has it, though SQL does not promise so. */
    SHOWN,
    /** It decides values or rows, as under a LIMIT without ORDER BY. */
    DECISIVE
  }

  Demand {
    least = least.except(read);
  }

  /** Every field of every row. */
  static Demand whole(RelNode rel, Order order) {
    return new Demand(ImmutableBitSet.range(Algebra.width(rel)), ImmutableBitSet.of(), true, order);
  }

  boolean sees(int field) {
    return read.get(field) || least.get(field);
  }

  /** What is seen of one input of an operator, of which this much is seen. */
  Demand below(RelNode rel, int input) {
    if (rel instanceof LogicalProject project && Expressions.areMovable(project.getProjects())) {
      return through(project.getProjects()::get);
    } else if (rel instanceof LogicalFilter filter
        && RexUtil.isDeterministic(filter.getCondition())) {
      return reading(Expressions.fields(filter.getCondition()));
    } else if (rel instanceof LogicalJoin join && RexUtil.isDeterministic(join.getCondition())) {
      return belowJoin(join, input);
    } else if (rel instanceof LogicalAggregate aggregate) {
      return belowAggregate(aggregate);
    } else if (rel instanceof LogicalSort sort) {
      return belowSort(sort);
    } else if (rel instanceof SetOp operation) {
      Demand whole = whole(rel, order);
      return !operation.all
          ? whole.counting(false)
          : operation.kind == SqlKind.UNION ? this : whole;
    } else if (rel instanceof HgWindow window && !window.spec().order().isEmpty()) {
      return whole(rel.getInput(input), Order.IGNORED);
    }
    return whole(rel.getInput(input), rel instanceof HgWindow ? Order.DECISIVE : order);
  }

  private Demand through(IntFunction<RexNode> expressions) {
    ImmutableBitSet.Builder values = ImmutableBitSet.builder();
    ImmutableBitSet.Builder minima = ImmutableBitSet.builder();
    for (int field : read.union(least)) {
      RexNode expression = Comparison.withoutWidening(expressions.apply(field));
      (least.get(field) && expression instanceof RexInputRef ? minima : values)
          .addAll(Expressions.fields(expression));
    }
    return new Demand(values.build(), minima.build(), countsRows, order);
  }

  private Demand belowJoin(Join join, int input) {
    Demand pair = reading(Expressions.fields(join.getCondition()));
    int from = input == 0 ? 0 : Algebra.width(join.getLeft());
    ImmutableBitSet side = ImmutableBitSet.range(from, from + Algebra.width(join.getInput(input)));
    boolean isTested = input == 1 && JoinTree.isSemi(join);
    return new Demand(
        pair.read.intersect(side).shift(-from),
        pair.least.intersect(side).shift(-from),
        countsRows && !isTested,
        isTested ? Order.IGNORED : order);
  }

  private Demand belowAggregate(Aggregate aggregate) {
    ImmutableBitSet.Builder values = aggregate.getGroupSet().rebuild();
    ImmutableBitSet.Builder minima = ImmutableBitSet.builder();
    boolean counts = false;
    Order seen = order == Order.DECISIVE && aggregate.getGroupCount() > 0 ? order : Order.IGNORED;
    for (AggregateCall call : aggregate.getAggCallList()) {
      SqlKind kind = call.getAggregation().getKind();
      if (call.distinctKeys != null
          || !(AggregateColumn.KINDS.contains(kind) || AggregateColumn.SPREADS.contains(kind))) {
        boolean isOrdered = !call.getCollation().getFieldCollations().isEmpty();
        seen = isOrdered ? seen : Order.DECISIVE;
        values.addAll(ImmutableBitSet.range(Algebra.width(aggregate.getInput())));
      }
      (kind == SqlKind.MIN ? minima : values).addAll(call.getArgList());
      if (call.hasFilter()) {
        values.set(call.filterArg);
      }
      counts |= !call.isDistinct() && kind != SqlKind.MIN && kind != SqlKind.MAX;
    }
    return new Demand(values.build(), minima.build(), counts, seen);
  }

  private Demand belowSort(LogicalSort sort) {
    ImmutableBitSet keys = ImmutableBitSet.of(sort.getCollation().getKeys());
    if (sort.fetch == null && sort.offset == null) {
      return new Demand(
          read.union(keys), least, countsRows, keys.isEmpty() ? order : Order.IGNORED);
    }
    boolean takesOne =
        sort.offset == null
            && sort.fetch != null
            && Objects.equals(EdgeStep.integerOf(sort.fetch), 1);
    // EXISTS takes one row of a constant, and any row will do for that.
    boolean isAnyRow =
        takesOne
            && sort.getInput() instanceof Project project
            && RelOptUtil.InputFinder.bits(project.getProjects(), null).isEmpty();
    return new Demand(
        read.union(least).union(keys),
        ImmutableBitSet.of(),
        !takesOne,
        keys.isEmpty() && !isAnyRow ? Order.DECISIVE : Order.IGNORED);
  }

  private Demand reading(ImmutableBitSet more) {
    return new Demand(read.union(more), least, countsRows, order);
  }

  private Demand counting(boolean counts) {
    return new Demand(read, least, counts, order);
  }
}
