package io.hgjoin.rule.rewrite;

import io.hgjoin.rel.Lineage;
import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Remainder;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.ConditionPlacement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an aggregate that no one sweep can answer into {@link TwoPhases}, so that sweeps can.
 */
final class Regrouping {
  private Regrouping() {}

  /** A logical plan of the same rows, if one of the rewrites applies. */
  static @Nullable RelNode apply(Aggregate aggregate, Function<Project, RelNode> vertex) {
    if (!TwoPhases.splits(aggregate)) {
      return null;
    }
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(aggregate.getInput());
    if (tree.leaves().size() > 1) {
      return byFinerKeys(aggregate, tree, fields, vertex);
    }
    RelNode rows = tree.leaves().get(0).narrow();
    List<RelNode> branches =
        rows instanceof LogicalUnion union && union.all
            ? union.getInputs()
            : rows instanceof LogicalJoin join ? withAndWithoutPartners(join) : List.of();
    if (branches.stream().noneMatch(Regrouping::followsEdges)) {
      return null;
    }
    TwoPhases phases = new TwoPhases(aggregate, fields, expression -> true, List.of());
    List<RelNode> parts = new ArrayList<>();
    for (RelNode branch : branches) {
      RelNode typed = Algebra.retyped(branch, rows.getRowType());
      parts.add(phases.first(ConditionPlacement.apply(Algebra.filter(typed, tree.conjuncts()))));
    }
    return phases.isSound() ? phases.finish(LogicalUnion.create(parts, true)) : null;
  }

  private static boolean followsEdges(RelNode rel) {
    JoinTree tree = new JoinTree();
    tree.add(rel);
    return tree.conjuncts().stream().anyMatch(EdgeCondition::occursIn) || Alternatives.occurIn(rel);
  }

  /** A left or right join as its inner join, and its anti-join with NULLs beside it. */
  private static List<RelNode> withAndWithoutPartners(Join join) {
    boolean keepsLeft = join.getJoinType() == JoinRelType.LEFT;
    if ((!keepsLeft && join.getJoinType() != JoinRelType.RIGHT)
        || !Expressions.isRepeatable(join)) {
      return List.of();
    }
    RelNode kept = join.getInput(keepsLeft ? 0 : 1);
    RelNode optional = join.getInput(keepsLeft ? 1 : 0);
    int turn = keepsLeft ? 0 : Algebra.width(optional);
    List<RexNode> pair = Algebra.fields(kept, optional);
    Collections.rotate(pair, turn);
    List<Join> anti =
        Alternatives.antiJoins(kept, optional, Expressions.substitute(join.getCondition(), pair));
    if (anti.stream()
        .anyMatch(
            each ->
                EdgeCondition.occursIn(each.getCondition()) && !SemiJoinRewrite.matches(each))) {
      return List.of();
    }
    List<RexNode> padded = Algebra.fields(kept);
    for (RelDataType type : Algebra.types(optional)) {
      padded.add(
          Algebra.rex(join).makeNullLiteral(Algebra.nullable(join.getCluster(), type, true)));
    }
    Collections.rotate(padded, turn);
    return List.of(
        Algebra.join(
            join.getLeft(), join.getRight(), JoinRelType.INNER, List.of(join.getCondition())),
        Algebra.project(anti.get(anti.size() - 1), padded));
  }

  /**
   * Groups by the values that the conditions and arguments of several vertices are made of, and
   * computes those on the groups.
   */
  private static @Nullable RelNode byFinerKeys(
      Aggregate aggregate, JoinTree tree, List<RexNode> fields, Function<Project, RelNode> vertex) {
    JoinTree gathered = new JoinTree();
    gathered.add(aggregate.getInput());
    Gathering gathering = Gathering.of(gathered);
    if (gathering == null) {
      return null;
    }
    List<RexNode> late = Remainder.of(gathering).obstacles();
    Predicate<RexNode> isOfOne =
        each -> Expressions.fields(each).isEmpty() || tree.leafOf(each) >= 0;
    boolean weighsDecimals =
        aggregate.getAggCallList().stream()
            .flatMap(call -> call.getArgList().stream().map(fields::get))
            .anyMatch(
                argument ->
                    SqlTypeUtil.isDecimal(argument.getType())
                        && !(isOfOne.test(argument) && Expressions.isHarmless(argument)));
    if (weighsDecimals || (late.isEmpty() && fields.stream().allMatch(isOfOne))) {
      return null;
    }
    TwoPhases phases = new TwoPhases(aggregate, fields, isOfOne.and(Expressions::isHarmless), late);
    List<RexNode> early = new ArrayList<>(tree.conjuncts());
    early.removeAll(late);
    Aggregate first = phases.first(Alternatives.rebuild(tree, early));
    RelNode swept =
        phases.isSound() && !keepsEachMatch(first, tree)
            ? AggregateRewrite.apply(first, vertex).plan()
            : null;
    return swept == null ? null : phases.finish(swept);
  }

  /** With every table's node among its keys, a first phase has a group for each match. */
  private static boolean keepsEachMatch(Aggregate first, JoinTree tree) {
    return IntStream.range(0, first.getGroupCount())
            .mapToObj(key -> Lineage.of(first, key))
            .filter(lineage -> lineage != null && lineage.isNode())
            .count()
        >= tree.leaves().size();
  }
}
