package io.hgjoin.rule.gather;

import io.hgjoin.rel.HgTableScan;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Inner joins, filters and projections, flattened to their leaves and one list of conditions, so
 * that the order and the syntax of a query's joins no longer matter. The leaves' fields are
 * numbered through.
 */
public final class JoinTree {
  private final List<Leaf> leaves = new ArrayList<>();
  private final List<RexNode> conjuncts = new ArrayList<>();
  private int width;

  public List<Leaf> leaves() {
    return leaves;
  }

  public List<RexNode> conjuncts() {
    return conjuncts;
  }

  /** Flattens a relation into this tree, and returns what each of its fields is. */
  public List<RexNode> add(RelNode rel) {
    if (!rel.getVariablesSet().isEmpty()) {
      return addLeaf(rel);
    }
    if (rel instanceof Project project && Expressions.areMovable(project.getProjects())) {
      List<RexNode> fields = add(project.getInput());
      return project.getProjects().stream().map(e -> Expressions.substitute(e, fields)).toList();
    }
    if (rel instanceof Filter filter && Expressions.areMovable(List.of(filter.getCondition()))) {
      List<RexNode> fields = add(filter.getInput());
      addCondition(filter.getCondition(), fields);
      return fields;
    }
    if (rel instanceof LogicalJoin join && Expressions.areMovable(List.of(join.getCondition()))) {
      if (join.getJoinType() == JoinRelType.INNER && !isForeign(join)) {
        List<RexNode> fields = new ArrayList<>(add(join.getLeft()));
        fields.addAll(add(join.getRight()));
        addCondition(join.getCondition(), fields);
        return fields;
      }
      if (isSemi(join) && !RexUtil.containsCorrelation(join.getCondition())) {
        return addSemiJoin(join);
      }
    }
    return addLeaf(rel);
  }

  /** Adds a relation as one leaf, and returns its fields. */
  public List<RexNode> addLeaf(RelNode rel) {
    Leaf leaf = new Leaf(rel, width);
    leaves.add(leaf);
    width += leaf.width();
    return leaf.fields();
  }

  /** Adds a condition over some expressions. */
  public void addCondition(RexNode condition, List<RexNode> fields) {
    RexBuilder rex = leaves.get(0).rel().getCluster().getRexBuilder();
    for (RexNode conjunct : RelOptUtil.conjunctions(Expressions.substitute(condition, fields))) {
      // An edge that every branch of an OR repeats holds for the whole.
      RexNode factored = conjunct.isA(SqlKind.OR) ? RexUtil.pullFactors(rex, conjunct) : conjunct;
      conjuncts.addAll(
          RelOptUtil.conjunctions(EdgeCondition.occursIn(factored) ? factored : conjunct));
    }
  }

  /** The number of the leaf whose fields an expression is made of; -1 for none, or several. */
  public int leafOf(RexNode expression) {
    return leaves.indexOf(leafOf(Expressions.fields(expression)));
  }

  /** The leaf that has all of these fields, if there are any and one does. */
  private @Nullable Leaf leafOf(ImmutableBitSet fields) {
    return fields.isEmpty()
        ? null
        : leaves.stream().filter(leaf -> leaf.holds(fields)).findFirst().orElse(null);
  }

  public static boolean isSemi(Join join) {
    return join.getJoinType() == JoinRelType.SEMI || join.getJoinType() == JoinRelType.ANTI;
  }

  /** Pushes a semi-join down to the leaf that it tests, if it tests only one. */
  private List<RexNode> addSemiJoin(Join join) {
    int leafCount = leaves.size();
    int conjunctCount = conjuncts.size();
    int widthBefore = width;
    List<RexNode> fields = add(join.getLeft());
    ImmutableBitSet.Builder tested = ImmutableBitSet.builder();
    for (int field : Expressions.fields(join.getCondition())) {
      if (field < fields.size()) {
        tested.addAll(Expressions.fields(fields.get(field)));
      }
    }
    Leaf leaf = leafOf(tested.build());
    if (leaf != null) {
      leaf.semiJoin(join, fields);
      return fields;
    }
    leaves.subList(leafCount, leaves.size()).clear();
    conjuncts.subList(conjunctCount, conjuncts.size()).clear();
    width = widthBefore;
    return addLeaf(join);
  }

  /** Whether a join has nothing to do with the graph, so that its own adapter may do it better. */
  private static boolean isForeign(Join join) {
    return !join.getCondition().isAlwaysTrue() && !touchesGraph(join);
  }

  private static boolean touchesGraph(RelNode rel) {
    return rel instanceof HgTableScan
        || (rel instanceof Join join && EdgeCondition.occursIn(join.getCondition()))
        || (rel instanceof Filter filter && EdgeCondition.occursIn(filter.getCondition()))
        || rel.getInputs().stream().anyMatch(JoinTree::touchesGraph);
  }
}
