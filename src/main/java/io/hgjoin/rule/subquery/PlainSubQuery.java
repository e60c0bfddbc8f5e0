package io.hgjoin.rule.subquery;

import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.rex;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.Conditions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/**
 * A sub-query that names outer values only in its conditions and its select list, and so can be the
 * right side of an ordinary join.
 *
 * @param rows what it reads, without those conditions
 * @param conditions those conditions, over the left side's fields and then the fields of {@code
 *     rows}
 * @param columns its select list, over the same fields
 */
record PlainSubQuery(RelNode rows, List<RexNode> conditions, List<RexNode> columns) {
  /** Null unless it is plain. The operands, over the left side's fields, are its outer values. */
  static @Nullable PlainSubQuery of(RelNode plan, List<RexNode> operands, int leftWidth) {
    JoinTree tree = new JoinTree();
    List<RexNode> columns = tree.add(plan);
    RelNode rows = Algebra.product(tree.leaves());
    if (OuterValue.occursIn(rows) || !operands.stream().allMatch(RexUtil::isDeterministic)) {
      return null;
    }
    List<RexNode> own = new ArrayList<>();
    List<RexNode> crossing = new ArrayList<>();
    for (RexNode conjunct :
        Conditions.conjuncts(rex(plan), Conditions.and(rex(plan), tree.conjuncts()))) {
      (OuterValue.occursIn(conjunct) ? crossing : own).add(conjunct);
    }
    RexShuttle toLeft = OuterValue.replacement(operands::get);
    return new PlainSubQuery(
        filter(rows, own),
        toLeft.apply(RexUtil.shift(crossing, leftWidth)),
        toLeft.apply(RexUtil.shift(columns, leftWidth)));
  }
}
