package io.hgjoin.rule.rewrite;

import io.hgjoin.rel.CostPlugin;
import io.hgjoin.rel.HgFilter;
import io.hgjoin.rel.HgInput;
import io.hgjoin.rel.HgProject;
import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.logical.Algebra;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.apache.calcite.util.mapping.Mappings;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a logical plan, from the top, so that each pattern is as large as it can be. What reads
 * a graph's columns moves to our convention with it. How a pattern is split is left to Volcano.
 */
public final class Rewriter {
  private Rewriter() {}

  public static RelNode rewritePlan(RelNode root) {
    CostPlugin.install(root.getCluster());
    OperandCheck.apply(root);
    return rewrite(FilterPushDown.apply(root));
  }

  private static RelNode rewrite(RelNode rel) {
    RelNode pattern =
        !isCandidate(rel)
            ? null
            : rel instanceof Aggregate aggregate
                ? AggregateRewrite.apply(aggregate, Rewriter::vertex).plan()
                : toRows(rel, Rewriter::vertex);
    if (pattern != null) {
      return pattern;
    }
    List<RelNode> inputs = rel.getInputs().stream().map(Rewriter::rewrite).toList();
    if (inputs.size() == 1 && inputs.get(0) instanceof HgRel && rel.getVariablesSet().isEmpty()) {
      if (rel instanceof Filter filter
          && Expressions.areSelfContained(List.of(filter.getCondition()))) {
        return filter(inputs.get(0), filter.getCondition());
      }
      if (rel instanceof Project project) {
        return project(inputs.get(0), project.getProjects(), project.getRowType());
      }
    }
    return inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  /**
   * An operator as one on a pattern, or as a plan that is nearer to that, if it can be. What is
   * still logical in the result is to be rewritten in turn.
   *
   * @param vertex puts the projection that each vertex reads into our convention
   */
  public static @Nullable RelNode toPattern(RelNode rel, Function<Project, RelNode> vertex) {
    if (!isCandidate(rel)) {
      return null;
    } else if (rel instanceof Aggregate aggregate) {
      return toWalk(aggregate, vertex);
    }
    RelNode changed = FirstMatchesRewrite.apply(rel, vertex);
    changed = changed != null ? changed : Alternatives.split(rel);
    return changed != null ? changed : toRows(rel, vertex);
  }

  /** The different rows of a pattern, if one walk finds them without listing its matches. */
  public static @Nullable RelNode toDistinctWalk(RelNode rel, Function<Project, RelNode> vertex) {
    return isCandidate(rel) && Algebra.width(rel) > 0
        ? AggregateRewrite.apply(
                AggregateCalls.aggregate(rel, ImmutableBitSet.range(Algebra.width(rel)), List.of()),
                vertex)
            .plan()
        : null;
  }

  private static boolean isCandidate(RelNode rel) {
    return Stream.of(Aggregate.class, Join.class, Filter.class, Project.class, Sort.class)
            .anyMatch(kind -> kind.isInstance(rel))
        && Expressions.isSelfContained(rel);
  }

  private static @Nullable RelNode toWalk(Aggregate aggregate, Function<Project, RelNode> vertex) {
    RelNode rows = Alternatives.split(aggregate.getInput());
    if (rows == null) {
      AggregateRewrite.Outcome outcome = AggregateRewrite.apply(aggregate, vertex);
      RelNode plan = outcome.plan() != null ? outcome.plan() : Regrouping.apply(aggregate, vertex);
      if (plan != null || outcome.obstacle() == null) {
        return plan;
      }
      rows = PatternRewrite.apply(aggregate.getInput(), outcome.obstacle(), vertex);
    }
    return rows == null ? null : Algebra.withInputs(aggregate, List.of(rows));
  }

  private static @Nullable RelNode toRows(RelNode rel, Function<Project, RelNode> vertex) {
    RelNode pattern = PatternRewrite.apply(rel, null, vertex);
    if (pattern == null
        && rel instanceof Join join
        && Expressions.areMovable(List.of(join.getCondition()))) {
      return JoinTree.isSemi(join)
          ? SemiJoinRewrite.apply(join, vertex)
          : OuterJoinRewrite.apply(join, vertex);
    }
    return pattern;
  }

  private static RelNode vertex(Project columns) {
    RelNode rows = rewrite(columns.getInput());
    if (rows instanceof HgRel) {
      return compute(rows, columns.getProjects(), columns.getRowType());
    }
    RelNode logical = columns.copy(columns.getTraitSet(), List.of(rows));
    return new HgInput(
        RelOptRule.convert(
            logical, logical.getCluster().traitSetOf(EnumerableConvention.INSTANCE)));
  }

  /** A filter in our convention. */
  public static RelNode filter(RelNode input, RexNode condition) {
    return condition.isAlwaysTrue()
        ? input
        : new HgFilter(input, RexUtil.flatten(input.getCluster().getRexBuilder(), condition));
  }

  /**
   * Columns are chosen in our convention. Calcite computes the rest, from only those that it needs.
   */
  static RelNode project(RelNode input, List<RexNode> projects, RelDataType type) {
    if (projects.stream().allMatch(RexInputRef.class::isInstance)) {
      return compute(input, projects, type);
    }
    List<Integer> used = RelOptUtil.InputFinder.bits(projects, null).asList();
    List<RexNode> columns =
        used.stream().<RexNode>map(field -> RexInputRef.of(field, input.getRowType())).toList();
    RelDataType narrow =
        input
            .getCluster()
            .getTypeFactory()
            .createStructType(used.stream().map(input.getRowType().getFieldList()::get).toList());
    Mappings.TargetMapping mapping = Mappings.target(used, input.getRowType().getFieldCount());
    return LogicalProject.create(
        compute(input, columns, narrow),
        List.of(),
        RexUtil.apply(mapping, projects),
        type,
        Set.of());
  }

  /** A projection in our convention. */
  public static RelNode compute(RelNode input, List<RexNode> projects, RelDataType type) {
    if (input instanceof HgProject below
        && (below.getProjects().stream().allMatch(RexInputRef.class::isInstance)
            || picksEachOnce(projects))) {
      return compute(
          below.getInput(),
          projects.stream().map(each -> Expressions.substitute(each, below.getProjects())).toList(),
          type);
    }
    return RexUtil.isIdentity(projects, input.getRowType()) && type.equals(input.getRowType())
        ? input
        : new HgProject(input, projects, type);
  }

  private static boolean picksEachOnce(List<RexNode> projects) {
    return projects.stream().allMatch(RexInputRef.class::isInstance) && Util.isDistinct(projects);
  }
}
