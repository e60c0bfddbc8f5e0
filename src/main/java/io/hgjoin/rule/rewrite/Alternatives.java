package io.hgjoin.rule.rewrite;

import io.hgjoin.rule.gather.EdgeCondition;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Leaf;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.ConditionPlacement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Splits a join whose only tie between some tables is an OR of edges, which would test every pair,
 * into a UNION ALL of joins: A OR B is A, and then B where A is not TRUE.
 */
public final class Alternatives {
  private static final int MOST_BRANCHES = 4;

  private Alternatives() {}

  /** Whether {@link #split} would split a relation. */
  public static boolean occurIn(RelNode rel) {
    JoinTree tree = new JoinTree();
    tree.add(rel);
    return find(tree) != null;
  }

  /** The same rows as a union, if a tree of inner joins has such a condition. */
  static @Nullable RelNode split(RelNode rel) {
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(rel);
    RexCall or = find(tree);
    if (or == null) {
      return null;
    }
    List<RexNode> common = new ArrayList<>(tree.conjuncts());
    common.remove(or);
    List<RelNode> branches = new ArrayList<>();
    for (RexNode branch : or.operands) {
      List<RexNode> conjuncts = new ArrayList<>(common);
      conjuncts.add(branch);
      branches.add(rebuild(tree, conjuncts, fields, rel.getRowType()));
      common.add(Algebra.rex(rel).makeCall(SqlStdOperatorTable.IS_NOT_TRUE, branch));
    }
    return LogicalUnion.create(branches, true);
  }

  /** A tree's leaves, joined on other conditions. */
  static RelNode rebuild(JoinTree tree, List<RexNode> conjuncts) {
    return ConditionPlacement.apply(Algebra.filter(Algebra.product(tree.leaves()), conjuncts));
  }

  static RelNode rebuild(
      JoinTree tree, List<RexNode> conjuncts, List<RexNode> fields, RelDataType type) {
    return Algebra.projectAs(rebuild(tree, conjuncts), fields, type);
  }

  /** The rows of an anti-join, by one anti-join for each branch of such a condition. */
  static List<Join> antiJoins(RelNode left, RelNode right, RexNode condition) {
    JoinTree tree = new JoinTree();
    List<RexNode> pair = new ArrayList<>(tree.addLeaf(left));
    pair.addAll(tree.addLeaf(right));
    tree.addCondition(condition, pair);
    RexCall or = find(tree);
    List<RexNode> common = new ArrayList<>(tree.conjuncts());
    common.remove(or);
    List<Join> joins = new ArrayList<>();
    for (RexNode branch : or == null ? List.of(Algebra.rex(left).makeLiteral(true)) : or.operands) {
      List<RexNode> conjuncts = new ArrayList<>(common);
      conjuncts.add(branch);
      joins.add(
          Algebra.join(
              joins.isEmpty() ? left : joins.get(joins.size() - 1),
              right,
              JoinRelType.ANTI,
              conjuncts));
    }
    return joins;
  }

  private static @Nullable RexCall find(JoinTree tree) {
    for (RexNode conjunct : tree.conjuncts()) {
      if (conjunct instanceof RexCall or
          && or.isA(SqlKind.OR)
          && or.operandCount() <= MOST_BRANCHES
          && EdgeCondition.of(or) == null
          && or.operands.stream().anyMatch(EdgeCondition::occursIn)
          && or.operands.stream().allMatch(branch -> tiesMore(tree, branch))
          && tree.leaves().stream().allMatch(leaf -> Expressions.isRepeatable(leaf.narrow()))) {
        return or;
      }
    }
    return null;
  }

  private static boolean tiesMore(JoinTree tree, RexNode branch) {
    List<RexNode> more = new ArrayList<>(tree.conjuncts());
    more.addAll(RelOptUtil.conjunctions(branch));
    return parts(tree, more) < parts(tree, tree.conjuncts());
  }

  /** The number of sets of leaves that no edge or equality ties together. */
  private static long parts(JoinTree tree, List<RexNode> conjuncts) {
    List<Leaf> leaves = tree.leaves();
    List<Integer> partOf = new ArrayList<>(Util.range(leaves.size()));
    for (RexNode conjunct : conjuncts) {
      EdgeCondition edge = EdgeCondition.of(conjunct);
      List<RexNode> ends =
          edge != null
              ? List.of(edge.ancestor(), edge.descendant())
              : conjunct.isA(SqlKind.EQUALS) ? ((RexCall) conjunct).operands : List.of();
      int[] tied =
          ends.stream().mapToInt(tree::leafOf).filter(leaf -> leaf >= 0).map(partOf::get).toArray();
      if (tied.length == 2) {
        Collections.replaceAll(partOf, tied[0], tied[1]);
      }
    }
    return partOf.stream().distinct().count();
  }
}
