package io.hgjoin.rule.logical;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;
import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rel.relational.HgValues;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rule.gather.Expressions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Moves each condition as far down a plan as it may go, and makes inner joins of outer ones whose
 * NULLs it would drop.
 */
public final class ConditionPlacement {
  private ConditionPlacement() {}

  public static RelNode apply(RelNode rel) {
    return push(rel, List.of());
  }

  /** The rows of a relation that pass some conjuncts, which are deterministic. */
  private static RelNode push(RelNode rel, List<RexNode> conjuncts) {
    if (conjuncts.stream().anyMatch(RexNode::isAlwaysFalse)) {
      return new HgValues(rel.getCluster(), rel.getRowType(), List.of());
    } else if (rel instanceof LogicalFilter filter) {
      List<RexNode> own = Conditions.conjuncts(rex(rel), filter.getCondition());
      List<RexNode> random = own.stream().filter(part -> !RexUtil.isDeterministic(part)).toList();
      own.removeAll(random);
      own.addAll(conjuncts);
      return filter(push(filter.getInput(), own), random);
    } else if (rel instanceof LogicalJoin join) {
      return pushIntoJoin(join, conjuncts);
    }
    List<@Nullable RexNode> below = sources(rel);
    List<RexNode> kept = new ArrayList<>();
    List<RexNode> moved = new ArrayList<>();
    for (RexNode conjunct : conjuncts) {
      ImmutableBitSet fields = Expressions.fields(conjunct);
      if (!below.isEmpty()
          && fields.asList().stream()
              .allMatch(field -> field < below.size() && below.get(field) != null)) {
        moved.addAll(
            Conditions.conjuncts(
                rex(rel),
                conjunct.accept(
                    new RexShuttle() {
                      @Override
                      public RexNode visitInputRef(RexInputRef ref) {
                        return requireNonNull(below.get(ref.getIndex()));
                      }
                    })));
      } else {
        kept.add(conjunct);
      }
    }
    return filter(mapInputs(rel, input -> push(input, over(moved, fields(input)))), kept);
  }

  /**
   * What each of an operator's first fields is in its inputs; null for one on which a condition
   * must stay above it.
   */
  private static List<@Nullable RexNode> sources(RelNode rel) {
    List<@Nullable RexNode> sources = new ArrayList<>();
    if (rel instanceof LogicalProject project) {
      project
          .getProjects()
          .forEach(
              each ->
                  sources.add(
                      RexUtil.isDeterministic(each) && SubQuery.callsIn(List.of(each)).isEmpty()
                          ? each
                          : null));
    } else if (rel instanceof LogicalAggregate aggregate && Aggregate.isSimple(aggregate)) {
      aggregate
          .getGroupSet()
          .forEach(key -> sources.add(RexInputRef.of(key, aggregate.getInput().getRowType())));
    } else if (rel instanceof SetOp
        || rel instanceof HgUnnest
        || (rel instanceof LogicalSort sort && sort.fetch == null && sort.offset == null)) {
      sources.addAll(fields(rel.getInput(0)));
    } else if (rel instanceof HgWindow window) {
      fields(rel.getInput(0))
          .forEach(
              field ->
                  sources.add(window.spec().partition().contains(sources.size()) ? field : null));
    }
    return sources;
  }

  private static List<RexNode> over(List<RexNode> conjuncts, List<RexNode> fields) {
    return conjuncts.stream().map(conjunct -> Expressions.substitute(conjunct, fields)).toList();
  }

  private static RelNode pushIntoJoin(Join join, List<RexNode> above) {
    int leftWidth = width(join.getLeft());
    ImmutableBitSet leftFields = ImmutableBitSet.range(leftWidth);
    ImmutableBitSet rightFields =
        ImmutableBitSet.range(leftWidth, leftWidth + width(join.getRight()));
    JoinRelType type = join.getJoinType();
    if (type.generatesNullsOnLeft()
        && above.stream().anyMatch(conjunct -> Conditions.rejectsNulls(conjunct, leftFields))) {
      type = type.cancelNullsOnLeft();
    }
    if (type.generatesNullsOnRight()
        && above.stream().anyMatch(conjunct -> Conditions.rejectsNulls(conjunct, rightFields))) {
      type = type.cancelNullsOnRight();
    }
    List<RexNode> left = new ArrayList<>();
    List<RexNode> right = new ArrayList<>();
    List<RexNode> own = new ArrayList<>();
    List<RexNode> kept = new ArrayList<>();
    for (RexNode conjunct : Conditions.conjuncts(rex(join), join.getCondition())) {
      ImmutableBitSet fields = Expressions.fields(conjunct);
      boolean moves = RexUtil.isDeterministic(conjunct);
      boolean dropsLeft = !type.generatesNullsOnRight() && type != JoinRelType.ANTI;
      (moves && dropsLeft && leftFields.contains(fields)
              ? left
              : moves && !type.generatesNullsOnLeft() && rightFields.contains(fields) ? right : own)
          .add(conjunct);
    }
    for (RexNode conjunct : above) {
      ImmutableBitSet fields = Expressions.fields(conjunct);
      if (!type.generatesNullsOnLeft() && leftFields.contains(fields)) {
        left.add(conjunct);
      } else if (!type.generatesNullsOnRight() && rightFields.contains(fields)) {
        right.add(conjunct);
      } else {
        (type == JoinRelType.INNER ? own : kept).add(conjunct);
      }
    }
    List<RexNode> pair = fields(join.getLeft(), join.getRight());
    RelNode result =
        join(
            push(join.getLeft(), over(left, pair)),
            push(join.getRight(), RexUtil.shift(over(right, pair), -leftWidth)),
            type,
            over(own, pair));
    result = filter(result, over(kept, fields(result)));
    return type == join.getJoinType() ? result : Algebra.retyped(result, join.getRowType());
  }
}
